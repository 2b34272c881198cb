import { defineText } from "../../i18n";

export const t = defineText({
  result: { en: "Result", pt: "Resultado", es: "Resultado" },
  pressure: { en: "Pressure", pt: "Pressão", es: "Presión" },
  flow: { en: "Flow", pt: "Vazão", es: "Caudal" },
  mean: { en: "Mean", pt: "Média", es: "Media" },
  measured: { en: "Measured", pt: "Medido", es: "Medido" },
  fitted: { en: "Fitted", pt: "Ajustado", es: "Ajustado" },
  bore: { en: "Inner diameter", pt: "Diâmetro interno", es: "Diámetro interior" },
  spacing: { en: "Spacing", pt: "Espaçamento", es: "Separación" },
  distance: {
    en: "Distance from the inlet",
    pt: "Distância da entrada",
    es: "Distancia desde la entrada",
  },
  temperature: { en: "Water temperature", pt: "Temperatura da água", es: "Temperatura del agua" },
  limits: { en: "95 %: {low} to {high}", pt: "95 %: {low} a {high}", es: "95 %: {low} a {high}" },
  letters: {
    en: "Means that share a letter do not differ by Tukey's test at 5 %.",
    pt: "Médias com a mesma letra não diferem pelo teste de Tukey a 5 %.",
    es: "Las medias con la misma letra no difieren según la prueba de Tukey al 5 %.",
  },
  listHint: {
    en: "Separate values with semicolons.",
    pt: "Separe os valores com ponto e vírgula.",
    es: "Separe los valores con punto y coma.",
  },
  badList: {
    en: "Type numbers from {low} to {high}, separated by semicolons.",
    pt: "Digite números de {low} a {high}, separados por ponto e vírgula.",
    es: "Escriba números de {low} a {high}, separados por punto y coma.",
  },
});
