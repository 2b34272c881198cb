import { defineErrors } from "../../api";
import { defineText } from "../../i18n";

export const t = defineText({
  title: { en: "Where alerts go", pt: "Para onde vão os alertas", es: "Adónde van las alertas" },
  add: { en: "Add a destination", pt: "Adicionar um destino", es: "Añadir un destino" },
  save: { en: "Save destination", pt: "Salvar destino", es: "Guardar destino" },
  saved: {
    en: "Destination saved. Send a test to be sure that it works.",
    pt: "Destino salvo. Envie um teste para confirmar que funciona.",
    es: "Destino guardado. Envíe una prueba para confirmar que funciona.",
  },
  none: { en: "No destination yet", pt: "Nenhum destino ainda", es: "Aún no hay destinos" },
  noneHelp: {
    en: "Add one to get alerts by e-mail, Telegram, ntfy, Slack or a webhook.",
    pt: "Adicione um para receber alertas por e-mail, Telegram, ntfy, Slack ou webhook.",
    es: "Añada uno para recibir alertas por correo, Telegram, ntfy, Slack o un webhook.",
  },
  service: { en: "Send by", pt: "Enviar por", es: "Enviar por" },
  email: { en: "E-mail", pt: "E-mail", es: "Correo electrónico" },
  telegram: { en: "Telegram", pt: "Telegram", es: "Telegram" },
  ntfy: { en: "ntfy", pt: "ntfy", es: "ntfy" },
  slack: { en: "Slack", pt: "Slack", es: "Slack" },
  webhook: { en: "Webhook", pt: "Webhook", es: "Webhook" },
  apprise: { en: "Apprise URL", pt: "URL do Apprise", es: "URL de Apprise" },
  name: { en: "Name (optional)", pt: "Nome (opcional)", es: "Nombre (opcional)" },
  secrets: {
    en: "Passwords and keys are never shown again. To change one, add a new destination.",
    pt: "Senhas e chaves não são mostradas de novo. Para trocá-las, adicione um novo destino.",
    es: "Las contraseñas y claves no se vuelven a mostrar. Para cambiarlas, añada un destino nuevo.",
  },
  to: { en: "To", pt: "Para", es: "Para" },
  toHint: {
    en: "One or more addresses, separated by commas.",
    pt: "Um ou mais endereços, separados por vírgula.",
    es: "Una o más direcciones, separadas por comas.",
  },
  from: { en: "From", pt: "De", es: "De" },
  server: { en: "Mail server", pt: "Servidor de e-mail", es: "Servidor de correo" },
  serverHint: {
    en: "Such as smtp.example.org or smtp.example.org:465.",
    pt: "Por exemplo, smtp.example.org ou smtp.example.org:465.",
    es: "Por ejemplo, smtp.example.org o smtp.example.org:465.",
  },
  security: { en: "Encryption", pt: "Criptografia", es: "Cifrado" },
  starttls: { en: "STARTTLS (port 587)", pt: "STARTTLS (porta 587)", es: "STARTTLS (puerto 587)" },
  ssl: { en: "TLS (port 465)", pt: "TLS (porta 465)", es: "TLS (puerto 465)" },
  insecure: { en: "None (port 25)", pt: "Nenhuma (porta 25)", es: "Ninguno (puerto 25)" },
  user: { en: "User name", pt: "Usuário", es: "Usuario" },
  userHint: {
    en: "Leave blank if it is the From address.",
    pt: "Deixe em branco se for o endereço do campo De.",
    es: "Déjelo en blanco si es la dirección del campo De.",
  },
  password: { en: "Password", pt: "Senha", es: "Contraseña" },
  passwordHint: {
    en: "Many providers need an app password here.",
    pt: "Muitos provedores exigem aqui uma senha de aplicativo.",
    es: "Muchos proveedores piden aquí una contraseña de aplicación.",
  },
  botToken: { en: "Bot token", pt: "Token do bot", es: "Token del bot" },
  botTokenHint: {
    en: "Telegram's @BotFather gives it when you create a bot.",
    pt: "O @BotFather do Telegram o fornece quando você cria um bot.",
    es: "@BotFather, en Telegram, lo entrega al crear un bot.",
  },
  chat: { en: "Chat id", pt: "Id da conversa", es: "Id del chat" },
  chatHint: {
    en: "A number, or @name for a channel. Write to the bot first, or add it to the group.",
    pt: "Um número, ou @nome para um canal. Antes, escreva ao bot ou adicione-o ao grupo.",
    es: "Un número, o @nombre para un canal. Antes, escriba al bot o añádalo al grupo.",
  },
  topic: { en: "Topic", pt: "Tópico", es: "Tema" },
  topicHint: {
    en: "Anyone who knows it can read it, so make it hard to guess. For your own server, give the topic's full address.",
    pt: "Quem souber o nome pode ler, então use um difícil de adivinhar. Para servidor próprio, informe o endereço completo do tópico.",
    es: "Quien conozca el nombre puede leerlo, así que use uno difícil de adivinar. Para un servidor propio, indique la dirección completa del tema.",
  },
  accessToken: {
    en: "Access token (optional)",
    pt: "Token de acesso (opcional)",
    es: "Token de acceso (opcional)",
  },
  address: { en: "Address", pt: "Endereço", es: "Dirección" },
  slackHint: {
    en: "The incoming webhook's address, which begins https://hooks.slack.com/services/.",
    pt: "O endereço do webhook de entrada, que começa com https://hooks.slack.com/services/.",
    es: "La dirección del webhook entrante, que empieza por https://hooks.slack.com/services/.",
  },
  webhookHint: {
    en: "An https:// or http:// address. It receives JSON with a title and a message.",
    pt: "Um endereço https:// ou http://. Ele recebe um JSON com título e mensagem.",
    es: "Una dirección https:// o http://. Recibe un JSON con título y mensaje.",
  },
  appriseHint: {
    en: "It may begin mailto, mailtos, json, jsons, form, forms, ntfy, ntfys, tgram or slack.",
    pt: "Pode começar com mailto, mailtos, json, jsons, form, forms, ntfy, ntfys, tgram ou slack.",
    es: "Puede empezar por mailto, mailtos, json, jsons, form, forms, ntfy, ntfys, tgram o slack.",
  },
  test: { en: "Send a test", pt: "Enviar um teste", es: "Enviar una prueba" },
  testArrived: {
    en: "The test was accepted. Check that it arrived.",
    pt: "O teste foi aceito. Confira se chegou.",
    es: "La prueba fue aceptada. Compruebe que llegó.",
  },
  pause: { en: "Pause", pt: "Pausar", es: "Pausar" },
  resume: { en: "Resume", pt: "Retomar", es: "Reanudar" },
  paused: { en: "Paused", pt: "Pausado", es: "En pausa" },
  remove: { en: "Remove", pt: "Remover", es: "Quitar" },
  removeTitle: { en: "Remove {name}?", pt: "Remover {name}?", es: "¿Quitar {name}?" },
  removeHelp: {
    en: "Its address and keys are erased, and messages still waiting for it are withdrawn.",
    pt: "O endereço e as chaves são apagados, e as mensagens à espera são canceladas.",
    es: "Se borran su dirección y sus claves, y se cancelan los mensajes en espera.",
  },
});

defineErrors({
  destination_scheme: {
    en: "This kind of address is not supported. Check how it begins.",
    pt: "Este tipo de endereço não é aceito. Confira como ele começa.",
    es: "No se admite este tipo de dirección. Revise cómo empieza.",
  },
  destination_invalid: {
    en: "Nothing could be sent to this address. Check its server, recipient and keys.",
    pt: "Nada poderia ser enviado a este endereço. Confira o servidor, o destinatário e as chaves.",
    es: "No se podría enviar nada a esta dirección. Revise el servidor, el destinatario y las claves.",
  },
  destination_private: {
    en: "This address is on a private network. Whoever runs the server can allow that with DRIPWATCH_ALLOW_PRIVATE_DESTINATIONS=1.",
    pt: "Este endereço fica em uma rede privada. Quem administra o servidor pode permitir isso com DRIPWATCH_ALLOW_PRIVATE_DESTINATIONS=1.",
    es: "Esta dirección está en una red privada. Quien administra el servidor puede permitirlo con DRIPWATCH_ALLOW_PRIVATE_DESTINATIONS=1.",
  },
  demo_sends_nothing: {
    en: "The demo farm sends no messages. Add destinations to a farm of your own.",
    pt: "A fazenda de demonstração não envia mensagens. Adicione destinos a uma fazenda sua.",
    es: "La finca de demostración no envía mensajes. Añada destinos a una finca propia.",
  },
});
