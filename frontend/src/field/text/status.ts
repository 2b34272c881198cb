import { defineText } from "../../i18n";

export const t = defineText({
  local: { en: "On this device only", pt: "Só neste aparelho", es: "Solo en este equipo" },
  sent: { en: "Sent", pt: "Enviado", es: "Enviado" },
  refused: { en: "Needs attention", pt: "Precisa de atenção", es: "Requiere atención" },
  sync: { en: "Sync", pt: "Sincronizar", es: "Sincronizar" },
  syncing: { en: "Syncing…", pt: "Sincronizando…", es: "Sincronizando…" },
  syncedAt: { en: "Synced {time}", pt: "Sincronizado: {time}", es: "Sincronizado: {time}" },
  nothingWaiting: { en: "Nothing to send", pt: "Nada a enviar", es: "Nada por enviar" },
  waiting: {
    en: "{count} {count|record|records} to send",
    pt: "{count} {count|registro|registros} a enviar",
    es: "{count} {count|registro|registros} por enviar",
  },
  photosWaiting: {
    en: "{count} {count|photo|photos} to send",
    pt: "{count} {count|foto|fotos} a enviar",
    es: "{count} {count|foto|fotos} por enviar",
  },
  attention: {
    en: "{count} {count|needs|need} attention",
    pt: "{count} {count|precisa|precisam} de atenção",
    es: "{count} {count|requiere|requieren} atención",
  },
  noSignal: {
    en: "The server is out of reach. The app keeps trying.",
    pt: "Servidor fora de alcance. O app continua tentando.",
    es: "El servidor está fuera de alcance. La app sigue intentándolo.",
  },
  serverFailing: {
    en: "The server has a fault. The app keeps trying.",
    pt: "O servidor está com falha. O app continua tentando.",
    es: "El servidor tiene un fallo. La app sigue intentándolo.",
  },
  notAllowed: {
    en: "Your role on this farm cannot send records. Ask a manager.",
    pt: "Seu perfil nesta fazenda não pode enviar registros. Fale com um gerente.",
    es: "Su rol en esta finca no puede enviar registros. Hable con un encargado.",
  },
  readyOffline: {
    en: "Ready to work with no signal",
    pt: "Pronto para usar sem sinal",
    es: "Lista para usar sin señal",
  },
  preparingOffline: {
    en: "Not yet ready to start with no signal",
    pt: "Ainda não abre sem sinal",
    es: "Aún no abre sin señal",
  },
  revoked: {
    en: "This phone's access has ended",
    pt: "O acesso deste celular terminou",
    es: "El acceso de este teléfono ha terminado",
  },
  signedOut: {
    en: "Your session has ended",
    pt: "Sua sessão terminou",
    es: "Su sesión ha terminado",
  },
  queueKept: {
    en: "Your records are kept and you can go on measuring. They are sent once you have access again.",
    pt: "Seus registros estão guardados e você pode continuar medindo. Serão enviados quando o acesso voltar.",
    es: "Sus registros se conservan y puede seguir midiendo. Se enviarán cuando recupere el acceso.",
  },
  enrol: { en: "Enrol with a code", pt: "Cadastrar com código", es: "Registrar con un código" },
  enrolAgain: { en: "Enrol again", pt: "Cadastrar de novo", es: "Registrar de nuevo" },
  signIn: { en: "Sign in", pt: "Entrar", es: "Iniciar sesión" },
  otherFarm: {
    en: "This device has {count} unsent {count|record|records} of another farm. Enrol there again, or save a file for its manager.",
    pt: "Este aparelho tem {count} {count|registro|registros} de outra fazenda a enviar. Cadastre-se lá de novo ou salve um arquivo para o gerente.",
    es: "Este equipo tiene {count} {count|registro|registros} de otra finca sin enviar. Regístrese allí de nuevo o guarde un archivo para su encargado.",
  },
  noFarm: {
    en: "This device has {count} unsent {count|record|records}. Enrol or sign in, or save a file for a manager.",
    pt: "Este aparelho tem {count} {count|registro|registros} a enviar. Cadastre-se, entre ou salve um arquivo para o gerente.",
    es: "Este equipo tiene {count} {count|registro|registros} sin enviar. Regístrese, inicie sesión o guarde un archivo para un encargado.",
  },
  saveFile: { en: "Save to a file", pt: "Salvar em arquivo", es: "Guardar en un archivo" },
  cannotStartOffline: {
    en: "The app cannot start offline here",
    pt: "Aqui o app não abre sem sinal",
    es: "Aquí la app no abre sin señal",
  },
  insecure: {
    en: "This address is not HTTPS. Entry works and is saved, but keep this page open while you are away from the Wi-Fi.",
    pt: "Este endereço não é HTTPS. A digitação funciona e fica salva, mas mantenha a página aberta longe do Wi-Fi.",
    es: "Esta dirección no es HTTPS. Puede anotar y queda guardado, pero mantenga la página abierta lejos del wifi.",
  },
  untrusted: {
    en: "The browser will not keep it: this is a private window, or the server's certificate is not trusted yet.",
    pt: "O navegador não o guarda: a janela é anônima, ou o certificado do servidor ainda não é confiável.",
    es: "El navegador no la guarda: la ventana es privada, o el certificado del servidor aún no es de confianza.",
  },
  trust: {
    en: "How to trust the server",
    pt: "Como confiar no servidor",
    es: "Cómo confiar en el servidor",
  },
  install: { en: "Install the app", pt: "Instalar o app", es: "Instalar la app" },
  installWhy: {
    en: "Once installed, it opens from the home screen and its records are safer.",
    pt: "Instalado, ele abre pela tela inicial e os registros ficam mais seguros.",
    es: "Instalada, se abre desde la pantalla de inicio y sus registros están más seguros.",
  },
  installIos: {
    en: "Tap Share, then Add to Home Screen, and type the code in that app. Safari may clear the records of a site that is not installed.",
    pt: "Toque em Compartilhar, depois em Adicionar à Tela de Início, e digite o código nesse app. O Safari pode apagar os registros de um site não instalado.",
    es: "Toque Compartir, luego Añadir a pantalla de inicio, y escriba el código en esa app. Safari puede borrar los registros de un sitio no instalado.",
  },
  storageFull: {
    en: "Not saved: this device is full. Keep the app open and free some room, then it can be saved.",
    pt: "Não salvo: o aparelho está cheio. Mantenha o app aberto e libere espaço para poder salvar.",
    es: "Sin guardar: el equipo está lleno. Mantenga la app abierta y libere espacio para poder guardar.",
  },
  storageBroken: {
    en: "Not saved: the browser's storage is not answering. Keep the app open and try again.",
    pt: "Não salvo: o armazenamento do navegador não responde. Mantenha o app aberto e tente de novo.",
    es: "Sin guardar: el almacenamiento del navegador no responde. Mantenga la app abierta y reinténtelo.",
  },
  storageTitle: {
    en: "Storage is not available",
    pt: "Armazenamento indisponível",
    es: "Almacenamiento no disponible",
  },
  storageClosed: {
    en: "The browser will not open this app's storage, so nothing could be saved. Leave private browsing, free some room, or restart the device.",
    pt: "O navegador não abre o armazenamento deste app, então nada seria salvo. Saia da janela anônima, libere espaço ou reinicie o aparelho.",
    es: "El navegador no abre el almacenamiento de esta app, así que nada se guardaría. Salga del modo privado, libere espacio o reinicie el equipo.",
  },
});
