import { defineText } from "../i18n";

export const t = defineText({
  skip: { en: "Skip to the content", pt: "Ir para o conteúdo", es: "Ir al contenido" },
  navigation: { en: "Main", pt: "Principal", es: "Principal" },
  more: { en: "More", pt: "Mais", es: "Más" },
  menu: { en: "Menu", pt: "Menu", es: "Menú" },
  farm: { en: "Current farm", pt: "Fazenda atual", es: "Finca actual" },
  preferences: { en: "Language and units", pt: "Idioma e unidades", es: "Idioma y unidades" },
  preferencesHint: {
    en: "These apply to this device only. Stored readings do not change.",
    pt: "Valem só para este aparelho. As leituras guardadas não mudam.",
    es: "Solo valen para este dispositivo. Las lecturas guardadas no cambian.",
  },
  language: { en: "Language", pt: "Idioma", es: "Idioma" },
  units: { en: "Units", pt: "Unidades", es: "Unidades" },
  metric: { en: "Metric (L/h, m, ha)", pt: "Métricas (L/h, m, ha)", es: "Métricas (L/h, m, ha)" },
  us: {
    en: "US (gal/h, ft, acres)",
    pt: "EUA (gal/h, pés, acres)",
    es: "EE. UU. (gal/h, pies, acres)",
  },
  pressure: { en: "Pressure unit", pt: "Unidade de pressão", es: "Unidad de presión" },
  head: { en: "m of water", pt: "m de coluna de água", es: "m de columna de agua" },
  farmDefaults: {
    en: "Use the farm's settings",
    pt: "Usar os ajustes da fazenda",
    es: "Usar los ajustes de la finca",
  },
  done: { en: "Done", pt: "Pronto", es: "Listo" },
  signIn: { en: "Sign in", pt: "Entrar", es: "Iniciar sesión" },
  signOut: { en: "Sign out", pt: "Sair", es: "Cerrar sesión" },
  signOutDevice: {
    en: "This device will need a new code from a manager before it can send anything. Its records stay on it.",
    pt: "Este aparelho precisará de um novo código de um gerente para enviar algo. Os registros ficam nele.",
    es: "Este dispositivo necesitará un código nuevo de un encargado para enviar algo. Sus registros se conservan.",
  },
  demo: {
    en: "Demo: every reading is simulated.",
    pt: "Demo: todas as leituras são simuladas.",
    es: "Demo: todas las lecturas son simuladas.",
  },
  home: { en: "Go to the start", pt: "Ir para o início", es: "Ir al inicio" },
  notFound: { en: "No such page", pt: "Página não encontrada", es: "Página no encontrada" },
  notFoundHint: {
    en: "The link may be incomplete or out of date.",
    pt: "O link pode estar incompleto ou desatualizado.",
    es: "Puede que el enlace esté incompleto o sea antiguo.",
  },
  forbidden: {
    en: "Not open to your role",
    pt: "Fora do seu perfil",
    es: "No disponible para su rol",
  },
  forbiddenHint: {
    en: "Ask an owner of this farm if you need this page.",
    pt: "Fale com um proprietário desta fazenda se precisar desta página.",
    es: "Hable con un propietario de esta finca si necesita esta página.",
  },
  otherFarm: {
    en: "This link is for another farm",
    pt: "Este link é de outra fazenda",
    es: "Este enlace es de otra finca",
  },
  otherFarmHint: {
    en: "Ask its owner for an invitation, or sign in with the account that belongs to it.",
    pt: "Peça um convite ao proprietário ou entre com a conta que pertence a ela.",
    es: "Pida una invitación a su propietario o entre con la cuenta que pertenece a ella.",
  },
  crashed: {
    en: "This page could not be shown",
    pt: "Não foi possível mostrar esta página",
    es: "No se pudo mostrar esta página",
  },
  crashedHint: {
    en: "Nothing that was saved is lost. Check the connection and load the page again.",
    pt: "Nada do que foi salvo se perdeu. Verifique a conexão e recarregue a página.",
    es: "Nada de lo guardado se ha perdido. Revise la conexión y vuelva a cargar la página.",
  },
  reload: { en: "Load again", pt: "Recarregar", es: "Volver a cargar" },
});
