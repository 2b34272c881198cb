import { defineText } from "../../i18n";

export const t = defineText({
  general: {
    en: "Name, language and units",
    pt: "Nome, idioma e unidades",
    es: "Nombre, idioma y unidades",
  },
  generalHint: {
    en: "Used in alerts and reports, and on every device that has not chosen its own.",
    pt: "Usados em alertas e relatórios, e em todo aparelho que não escolheu os seus.",
    es: "Se usan en alertas e informes, y en todo dispositivo que no haya elegido los suyos.",
  },
  tablesHint: {
    en: "The published table by which each coefficient is classed. The figures themselves do not change.",
    pt: "A tabela publicada que classifica cada coeficiente. Os valores em si não mudam.",
    es: "La tabla publicada con que se clasifica cada coeficiente. Los valores en sí no cambian.",
  },
  usual: { en: "{name} (default)", pt: "{name} (padrão)", es: "{name} (predeterminada)" },
  demo: { en: "Demo farm", pt: "Fazenda de demonstração", es: "Finca de demostración" },
  removeDemo: {
    en: "Remove the demo farm",
    pt: "Remover a fazenda de demonstração",
    es: "Quitar la finca de demostración",
  },
  removeDemoHint: {
    en: "Everything in the demo farm is deleted, including what you added to it. Your own farms are not touched.",
    pt: "Tudo na fazenda de demonstração é excluído, inclusive o que você adicionou. Suas fazendas não são alteradas.",
    es: "Se elimina todo lo de la finca de demostración, incluso lo que usted añadió. Sus fincas no se tocan.",
  },
  remove: { en: "Remove", pt: "Remover", es: "Quitar" },
  you: { en: "Your details", pt: "Seus dados", es: "Sus datos" },
  changePassword: { en: "Change password", pt: "Alterar a senha", es: "Cambiar la contraseña" },
  currentPassword: { en: "Current password", pt: "Senha atual", es: "Contraseña actual" },
  passwordChanged: {
    en: "Password changed. Your other browsers are signed out.",
    pt: "Senha alterada. Seus outros navegadores foram desconectados.",
    es: "Contraseña cambiada. Se cerró la sesión en sus otros navegadores.",
  },
  thisDevice: { en: "On this device", pt: "Neste aparelho", es: "En este dispositivo" },
  yourFarms: { en: "Your farms", pt: "Suas fazendas", es: "Sus fincas" },
  addFarm: { en: "Add a farm", pt: "Adicionar fazenda", es: "Añadir una finca" },
});
