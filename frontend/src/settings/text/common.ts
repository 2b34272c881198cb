import { defineErrors } from "../../api";
import { defineText } from "../../i18n";

export const t = defineText({
  settings: { en: "Settings", pt: "Ajustes", es: "Ajustes" },
  sections: {
    en: "Sections of the settings",
    pt: "Seções dos ajustes",
    es: "Secciones de los ajustes",
  },
  farm: { en: "Farm", pt: "Fazenda", es: "Finca" },
  blocks: { en: "Blocks", pt: "Setores", es: "Sectores" },
  emitters: { en: "Emitter models", pt: "Modelos de emissor", es: "Modelos de emisor" },
  water: { en: "Water sources", pt: "Fontes de água", es: "Fuentes de agua" },
  emittersTab: { en: "Emitters", pt: "Emissores", es: "Emisores" },
  waterTab: { en: "Water", pt: "Água", es: "Agua" },
  commandLine: { en: "Command line", pt: "Linha de comando", es: "Línea de comandos" },
  people: { en: "People", pt: "Pessoas", es: "Personas" },
  devices: { en: "Phones", pt: "Celulares", es: "Teléfonos" },
  tokens: { en: "API tokens", pt: "Tokens da API", es: "Tokens de la API" },
  log: { en: "Audit log", pt: "Auditoria", es: "Auditoría" },
  account: { en: "My account", pt: "Minha conta", es: "Mi cuenta" },
  save: { en: "Save", pt: "Salvar", es: "Guardar" },
  saved: { en: "Saved.", pt: "Salvo.", es: "Guardado." },
  cancel: { en: "Cancel", pt: "Cancelar", es: "Cancelar" },
  done: { en: "Done", pt: "Pronto", es: "Listo" },
  edit: { en: "Edit", pt: "Editar", es: "Editar" },
  delete: { en: "Delete", pt: "Excluir", es: "Eliminar" },
  deleteTitle: { en: "Delete {name}?", pt: "Excluir {name}?", es: "¿Eliminar {name}?" },
  actions: { en: "Actions", pt: "Ações", es: "Acciones" },
  yes: { en: "Yes", pt: "Sim", es: "Sí" },
  no: { en: "No", pt: "Não", es: "No" },
  unknown: { en: "Not known", pt: "Não se sabe", es: "No se sabe" },
  copy: { en: "Copy", pt: "Copiar", es: "Copiar" },
  copied: { en: "Copied.", pt: "Copiado.", es: "Copiado." },
  copyByHand: {
    en: "It is selected: copy it with the keyboard or the menu.",
    pt: "Está selecionado: copie pelo teclado ou pelo menu.",
    es: "Está seleccionado: cópielo con el teclado o el menú.",
  },
  link: { en: "Link", pt: "Link", es: "Enlace" },
  onceUntil: {
    en: "It works once, until {time}, and is not shown again.",
    pt: "Vale uma única vez, até {time}, e não será mostrado de novo.",
    es: "Sirve una sola vez, hasta el {time}, y no se vuelve a mostrar.",
  },
  localOnly: {
    en: "This address opens only on this computer. To reach phones and other computers, start the server with “dripwatch serve --lan”.",
    pt: "Este endereço só abre neste computador. Para alcançar celulares e outros computadores, inicie o servidor com “dripwatch serve --lan”.",
    es: "Esta dirección solo se abre en este equipo. Para llegar a teléfonos y otros equipos, arranque el servidor con «dripwatch serve --lan».",
  },
});

defineErrors({
  name_taken: {
    en: "Another block has that name. Choose another, or merge the two.",
    pt: "Outro setor tem esse nome. Escolha outro ou junte os dois.",
    es: "Otro sector tiene ese nombre. Elija otro o combine los dos.",
  },
  in_use: {
    en: "It cannot be deleted while a block or a water analysis refers to it.",
    pt: "Não é possível excluir enquanto um setor ou uma análise de água fizer referência a este item.",
    es: "No se puede eliminar mientras un sector o un análisis de agua lo use.",
  },
  last_owner: {
    en: "A farm needs an owner. Make someone else one first.",
    pt: "A fazenda precisa de um proprietário. Nomeie outra pessoa antes.",
    es: "La finca necesita un propietario. Nombre antes a otra persona.",
  },
  demo_farm: {
    en: "Nobody can be invited to a demo farm. Switch to a real one.",
    pt: "Não é possível convidar para uma fazenda de demonstração. Mude para uma real.",
    es: "No se puede invitar a una finca de demostración. Cambie a una real.",
  },
});

/** Who did something: a person's or a token's name, or the server's word for its operator. */
export function actorName(actor: string): string {
  return actor === "command line" ? t("commandLine") : actor;
}
