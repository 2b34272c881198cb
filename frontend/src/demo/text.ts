import { defineErrors } from "../api";
import { defineText } from "../i18n";

export const t = defineText({
  title: { en: "Demo farm", pt: "Fazenda de demonstração", es: "Finca de demostración" },
  opening: {
    en: "Opening a season of simulated readings…",
    pt: "Abrindo uma safra de leituras simuladas…",
    es: "Abriendo una temporada de lecturas simuladas…",
  },
  enrolled: {
    en: "This device is enrolled on {farm}, and opening the demo would disconnect it. Open this link in a private window instead.",
    pt: "Este aparelho está vinculado a {farm}, e abrir a demonstração o desconectaria. Abra este link em uma janela anônima.",
    es: "Este dispositivo está vinculado a {farm}, y abrir la demostración lo desconectaría. Abra este enlace en una ventana privada.",
  },
  back: { en: "Back to Dripwatch", pt: "Voltar ao Dripwatch", es: "Volver a Dripwatch" },
});

defineErrors({
  demo_closed: {
    en: "This server has no open demo. Sign in and open your own in Settings, or start the server with --demo.",
    pt: "Este servidor não tem demonstração aberta. Entre e abra a sua em Ajustes, ou inicie o servidor com --demo.",
    es: "Este servidor no tiene una demostración abierta. Inicie sesión y abra la suya en Ajustes, o arranque el servidor con --demo.",
  },
});
