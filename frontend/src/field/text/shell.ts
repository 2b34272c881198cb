import { defineText } from "../../i18n";

export const t = defineText({
  nav: { en: "Field", pt: "Campo", es: "Campo" },
  updateReady: {
    en: "A new version is ready. Updating keeps all your records.",
    pt: "Há uma nova versão. Atualizar mantém todos os seus registros.",
    es: "Hay una versión nueva. Al actualizar se conservan todos sus registros.",
  },
  update: { en: "Update now", pt: "Atualizar agora", es: "Actualizar ahora" },
});
