import { defineErrors } from "../../api";
import { defineText } from "../../i18n";

export const t = defineText({
  alerts: { en: "Alerts", pt: "Alertas", es: "Alertas" },
  rules: { en: "Rules", pt: "Regras", es: "Reglas" },
  destinations: { en: "Destinations", pt: "Destinos", es: "Destinos" },
  deliveries: { en: "Delivery log", pt: "Envios", es: "Envíos" },
  water: { en: "Water", pt: "Água", es: "Agua" },
  sections: { en: "Alert pages", pt: "Páginas de alertas", es: "Páginas de alertas" },
  show: { en: "Show", pt: "Mostrar", es: "Mostrar" },
  active: { en: "Active alerts", pt: "Alertas ativos", es: "Alertas activas" },
  closedOnes: { en: "Closed alerts", pt: "Alertas encerrados", es: "Alertas cerradas" },
  kind: { en: "Kind", pt: "Tipo", es: "Tipo" },
  allKinds: { en: "All kinds", pt: "Todos os tipos", es: "Todos los tipos" },
  count: {
    en: "{count} {count|alert|alerts}",
    pt: "{count} {count|alerta|alertas}",
    es: "{count} {count|alerta|alertas}",
  },
  more: { en: "Show more", pt: "Mostrar mais", es: "Mostrar más" },
  noneActive: { en: "No alert is active", pt: "Nenhum alerta ativo", es: "No hay alertas activas" },
  noneActiveHelp: {
    en: "Each new evaluation is checked within a minute of reaching the server.",
    pt: "Cada nova avaliação é verificada até um minuto depois de chegar ao servidor.",
    es: "Cada nueva evaluación se revisa en menos de un minuto tras llegar al servidor.",
  },
  noneClosed: {
    en: "No alert has closed yet",
    pt: "Nenhum alerta foi encerrado ainda",
    es: "Aún no se ha cerrado ninguna alerta",
  },
  noneClosedHelp: {
    en: "An alert closes by itself when the block recovers.",
    pt: "Um alerta se encerra sozinho quando o setor se recupera.",
    es: "Una alerta se cierra sola cuando el sector se recupera.",
  },
  noneOfKind: {
    en: "No alert of this kind",
    pt: "Nenhum alerta deste tipo",
    es: "No hay alertas de este tipo",
  },
  nobodyTold: {
    en: "Alerts appear only on this page.",
    pt: "Os alertas aparecem só nesta página.",
    es: "Las alertas solo aparecen en esta página.",
  },
  addDestination: {
    en: "Send them by e-mail or to a phone",
    pt: "Envie-os por e-mail ou para o celular",
    es: "Envíelas por correo o al teléfono",
  },
  undelivered: {
    en: "Some messages are not getting through.",
    pt: "Algumas mensagens não estão chegando.",
    es: "Algunos mensajes no están llegando.",
  },
  seeLog: { en: "See the delivery log", pt: "Veja os envios", es: "Vea los envíos" },
  nextStep: { en: "Next step:", pt: "Próximo passo:", es: "Siguiente paso:" },
  opened: {
    en: "Opened {opened_date}",
    pt: "Aberto em {opened_date}",
    es: "Abierta el {opened_date}",
  },
  worsened: {
    en: "clearly worse since {worse_date}",
    pt: "bem pior desde {worse_date}",
    es: "claramente peor desde el {worse_date}",
  },
  acknowledgedBy: { en: "Acknowledged by {name}", pt: "Ciente: {name}", es: "Vista por {name}" },
  snoozedUntil: {
    en: "Snoozed until {until_date}",
    pt: "Adiado até {until_date}",
    es: "Pospuesta hasta el {until_date}",
  },
  closedOn: {
    en: "closed {closed_date}",
    pt: "encerrado em {closed_date}",
    es: "cerrada el {closed_date}",
  },
  recovered: { en: "Recovered", pt: "Recuperado", es: "Recuperado" },
  corrected: { en: "Data corrected", pt: "Dados corrigidos", es: "Datos corregidos" },
  evaluated: { en: "Evaluated", pt: "Avaliado", es: "Evaluado" },
  replaced: { en: "Laterals replaced", pt: "Linhas substituídas", es: "Laterales reemplazados" },
  rule_changed: { en: "Rule changed", pt: "Regra alterada", es: "Regla cambiada" },
  archived: { en: "Block archived", pt: "Setor arquivado", es: "Sector archivado" },
  acknowledge: { en: "Acknowledge", pt: "Dar ciência", es: "Marcar como vista" },
  acknowledgedToast: {
    en: "Acknowledged. It speaks again if things get clearly worse.",
    pt: "Ciência registrada. Haverá novo aviso se piorar bastante.",
    es: "Marcada como vista. Avisará de nuevo si empeora claramente.",
  },
  reopen: { en: "Reopen", pt: "Reabrir", es: "Reabrir" },
  snooze: { en: "Snooze", pt: "Adiar", es: "Posponer" },
  snoozeTitle: { en: "Snooze this alert", pt: "Adiar este alerta", es: "Posponer esta alerta" },
  snoozeFor: { en: "Snooze for", pt: "Adiar por", es: "Posponer durante" },
  snoozeHelp: {
    en: "No new message is sent meanwhile, even if things get worse.",
    pt: "Nenhuma nova mensagem é enviada nesse período, mesmo que piore.",
    es: "No se envía ningún mensaje nuevo mientras tanto, aunque empeore.",
  },
  days: {
    en: "{count} {count|day|days}",
    pt: "{count} {count|dia|dias}",
    es: "{count} {count|día|días}",
  },
  treat: { en: "Record treatment", pt: "Registrar tratamento", es: "Registrar tratamiento" },
  treatTitle: {
    en: "Treatment of {block}",
    pt: "Tratamento de {block}",
    es: "Tratamiento de {block}",
  },
  evaluate: { en: "Evaluate", pt: "Avaliar", es: "Evaluar" },
  actionsFor: { en: "{kind}: {block}", pt: "{kind}: {block}", es: "{kind}: {block}" },
  blockRules: { en: "Rules for this block", pt: "Regras deste setor", es: "Reglas de este sector" },
});

defineErrors({
  alert_closed: {
    en: "This alert has closed in the meantime. Load the page again.",
    pt: "Este alerta já foi encerrado. Recarregue a página.",
    es: "Esta alerta ya se cerró. Vuelva a cargar la página.",
  },
});
