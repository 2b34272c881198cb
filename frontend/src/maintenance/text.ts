import { defineText } from "../i18n";

export const t = defineText({
  title: { en: "Maintenance", pt: "Manutenção", es: "Mantenimiento" },
  record: {
    en: "Record a treatment",
    pt: "Registrar um tratamento",
    es: "Registrar un tratamiento",
  },
  kind: { en: "Treatment", pt: "Tratamento", es: "Tratamiento" },
  date: { en: "Date", pt: "Data", es: "Fecha" },
  future: {
    en: "Choose today or an earlier day.",
    pt: "Escolha hoje ou um dia anterior.",
    es: "Elija hoy o un día anterior.",
  },
  hours: { en: "Operating hours", pt: "Horas de operação", es: "Horas de operación" },
  hoursHint: {
    en: "The block's total at the time, if known.",
    pt: "O total do setor na ocasião, se souber.",
    es: "El total del sector en ese momento, si lo sabe.",
  },
  notes: { en: "Notes", pt: "Observações", es: "Notas" },
  save: { en: "Save treatment", pt: "Salvar tratamento", es: "Guardar tratamiento" },
  saved: {
    en: "Treatment recorded. The next evaluation will show what it recovered.",
    pt: "Tratamento registrado. A próxima avaliação mostrará quanto recuperou.",
    es: "Tratamiento registrado. La próxima evaluación mostrará cuánto recuperó.",
  },
  newBaseline: {
    en: "The next evaluation becomes the block's new baseline.",
    pt: "A próxima avaliação passa a ser a nova referência do setor.",
    es: "La próxima evaluación será la nueva referencia del sector.",
  },
  chemicals: {
    en: "Never mix acid and chlorine. Add acid to water, not water to acid.",
    pt: "Nunca misture ácido e cloro. Ponha o ácido na água, nunca a água no ácido.",
    es: "Nunca mezcle ácido y cloro. Añada el ácido al agua, nunca el agua al ácido.",
  },
  none: {
    en: "No treatment has been recorded. Record each one, and the next evaluation shows how much flow it recovered.",
    pt: "Nenhum tratamento registrado. Registre cada um, e a avaliação seguinte mostra quanta vazão ele recuperou.",
    es: "No hay tratamientos registrados. Registre cada uno y la siguiente evaluación mostrará cuánto caudal recuperó.",
  },
  remove: { en: "Remove", pt: "Remover", es: "Quitar" },
  restore: { en: "Restore", pt: "Restaurar", es: "Restaurar" },
  removed: { en: "Removed ({count})", pt: "Removidos ({count})", es: "Quitados ({count})" },
});
