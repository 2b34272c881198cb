/** What each action in the audit log is called. */

import { defineText } from "../../i18n";

export const actionText = defineText({
  "farm.changed": {
    en: "Changed the farm's settings",
    pt: "Alterou os ajustes da fazenda",
    es: "Cambió los ajustes de la finca",
  },
  "block.created": { en: "Added a block", pt: "Adicionou um setor", es: "Añadió un sector" },
  "block.changed": { en: "Changed a block", pt: "Alterou um setor", es: "Cambió un sector" },
  "block.merged": { en: "Merged a block", pt: "Juntou um setor", es: "Combinó un sector" },
  "emitter_model.created": {
    en: "Added an emitter model",
    pt: "Adicionou um modelo de emissor",
    es: "Añadió un modelo de emisor",
  },
  "emitter_model.changed": {
    en: "Changed an emitter model",
    pt: "Alterou um modelo de emissor",
    es: "Cambió un modelo de emisor",
  },
  "emitter_model.deleted": {
    en: "Deleted an emitter model",
    pt: "Excluiu um modelo de emissor",
    es: "Eliminó un modelo de emisor",
  },
  "water_source.created": {
    en: "Added a water source",
    pt: "Adicionou uma fonte de água",
    es: "Añadió una fuente de agua",
  },
  "water_source.changed": {
    en: "Changed a water source",
    pt: "Alterou uma fonte de água",
    es: "Cambió una fuente de agua",
  },
  "water_source.deleted": {
    en: "Deleted a water source",
    pt: "Excluiu uma fonte de água",
    es: "Eliminó una fuente de agua",
  },
  "evaluation.corrected": {
    en: "Corrected an evaluation",
    pt: "Corrigiu uma avaliação",
    es: "Corrigió una evaluación",
  },
  "evaluation.settled": {
    en: "Settled a conflict",
    pt: "Resolveu um conflito",
    es: "Resolvió un conflicto",
  },
  "evaluation.removed": {
    en: "Removed an evaluation",
    pt: "Removeu uma avaliação",
    es: "Quitó una evaluación",
  },
  "evaluation.restored": {
    en: "Restored an evaluation",
    pt: "Restaurou uma avaliação",
    es: "Restauró una evaluación",
  },
  "photo.removed": { en: "Removed a photo", pt: "Removeu uma foto", es: "Quitó una foto" },
  "photo.restored": { en: "Restored a photo", pt: "Restaurou uma foto", es: "Restauró una foto" },
  "member.joined": { en: "Joined the farm", pt: "Entrou na fazenda", es: "Se unió a la finca" },
  "member.changed": { en: "Changed a member", pt: "Alterou um membro", es: "Cambió a un miembro" },
  "member.removed": { en: "Removed a member", pt: "Removeu um membro", es: "Quitó a un miembro" },
  "password.changed": {
    en: "Changed their password",
    pt: "Alterou a senha",
    es: "Cambió su contraseña",
  },
  "reset.created": {
    en: "Made a password reset link",
    pt: "Gerou um link de redefinição de senha",
    es: "Creó un enlace para restablecer una contraseña",
  },
  "invitation.created": {
    en: "Made an invitation",
    pt: "Gerou um convite",
    es: "Creó una invitación",
  },
  "invitation.withdrawn": {
    en: "Withdrew an invitation",
    pt: "Cancelou um convite",
    es: "Retiró una invitación",
  },
  "enrolment.created": {
    en: "Made a code for a phone",
    pt: "Gerou um código para celular",
    es: "Creó un código para un teléfono",
  },
  "enrolment.withdrawn": {
    en: "Withdrew a phone's code",
    pt: "Cancelou um código de celular",
    es: "Retiró el código de un teléfono",
  },
  "device.enrolled": {
    en: "Enrolled a phone",
    pt: "Cadastrou um celular",
    es: "Registró un teléfono",
  },
  "device.revoked": { en: "Revoked a phone", pt: "Revogou um celular", es: "Revocó un teléfono" },
  "token.created": {
    en: "Made an API token",
    pt: "Criou um token da API",
    es: "Creó un token de la API",
  },
  "token.revoked": {
    en: "Revoked an API token",
    pt: "Revogou um token da API",
    es: "Revocó un token de la API",
  },
  "treatment.recorded": {
    en: "Recorded a treatment",
    pt: "Registrou um tratamento",
    es: "Registró un tratamiento",
  },
  "treatment.removed": {
    en: "Removed a treatment",
    pt: "Removeu um tratamento",
    es: "Quitó un tratamiento",
  },
  "treatment.restored": {
    en: "Restored a treatment",
    pt: "Restaurou um tratamento",
    es: "Restauró un tratamiento",
  },
  "water_analysis.added": {
    en: "Added a water analysis",
    pt: "Adicionou uma análise de água",
    es: "Añadió un análisis de agua",
  },
  "water_analysis.removed": {
    en: "Removed a water analysis",
    pt: "Removeu uma análise de água",
    es: "Quitó un análisis de agua",
  },
  "water_analysis.restored": {
    en: "Restored a water analysis",
    pt: "Restaurou uma análise de água",
    es: "Restauró un análisis de agua",
  },
  "alert.acknowledged": {
    en: "Acknowledged an alert",
    pt: "Confirmou um alerta",
    es: "Confirmó una alerta",
  },
  "alert.snoozed": { en: "Snoozed an alert", pt: "Adiou um alerta", es: "Pospuso una alerta" },
  "alert.reopened": { en: "Reopened an alert", pt: "Reabriu um alerta", es: "Reabrió una alerta" },
  "import.stored": { en: "Imported a sheet", pt: "Importou uma planilha", es: "Importó una hoja" },
  "import.undone": {
    en: "Undid an import",
    pt: "Desfez uma importação",
    es: "Deshizo una importación",
  },
  "demo.simulated": {
    en: "Simulated a season",
    pt: "Simulou uma safra",
    es: "Simuló una temporada",
  },
  "alert_rules.changed": {
    en: "Changed the alert rules",
    pt: "Alterou as regras de alerta",
    es: "Cambió las reglas de alerta",
  },
  "digest.changed": { en: "Changed the digest", pt: "Alterou o resumo", es: "Cambió el resumen" },
  "destination.added": {
    en: "Added a destination",
    pt: "Adicionou um destino",
    es: "Añadió un destino",
  },
  "destination.changed": {
    en: "Changed a destination",
    pt: "Alterou um destino",
    es: "Cambió un destino",
  },
  "destination.removed": {
    en: "Removed a destination",
    pt: "Removeu um destino",
    es: "Quitó un destino",
  },
});
