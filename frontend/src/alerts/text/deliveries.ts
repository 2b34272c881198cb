import { defineErrors } from "../../api";
import { defineText } from "../../i18n";

export const t = defineText({
  title: {
    en: "Messages, newest first",
    pt: "Mensagens, das mais novas às mais antigas",
    es: "Mensajes, del más reciente al más antiguo",
  },
  none: {
    en: "Nothing has been sent yet",
    pt: "Nada foi enviado ainda",
    es: "Aún no se ha enviado nada",
  },
  noneHelp: {
    en: "Every alert, digest and test appears here, with whether it arrived.",
    pt: "Todo alerta, resumo e teste aparece aqui, com a indicação de que chegou ou não.",
    es: "Cada alerta, resumen y prueba aparece aquí, indicando si llegó.",
  },
  show: { en: "Show", pt: "Mostrar", es: "Mostrar" },
  more: { en: "Show more", pt: "Mostrar mais", es: "Mostrar más" },
  noneLikeThis: {
    en: "No message is in this state",
    pt: "Nenhuma mensagem nesta situação",
    es: "No hay mensajes en este estado",
  },
  all: { en: "All", pt: "Todas", es: "Todos" },
  to: { en: "To {name}", pt: "Para {name}", es: "Para {name}" },
  digest: { en: "Weekly digest", pt: "Resumo semanal", es: "Resumen semanal" },
  test: { en: "Test", pt: "Teste", es: "Prueba" },
  worse: { en: "{kind}, now worse", pt: "{kind}, agora pior", es: "{kind}, ahora peor" },
  pending: { en: "Waiting", pt: "À espera", es: "En espera" },
  sent: { en: "Sent", pt: "Enviada", es: "Enviado" },
  cancelled: { en: "Withdrawn", pt: "Cancelada", es: "Cancelado" },
  failed: { en: "Failed", pt: "Falhou", es: "Falló" },
  tries: {
    en: "{count} {count|attempt|attempts}",
    pt: "{count} {count|tentativa|tentativas}",
    es: "{count} {count|intento|intentos}",
  },
  nextTry: {
    en: "Next attempt: {when}",
    pt: "Próxima tentativa: {when}",
    es: "Próximo intento: {when}",
  },
  retry: { en: "Try now", pt: "Tentar agora", es: "Intentar ahora" },
  retrying: {
    en: "It will be tried in a few seconds.",
    pt: "Será tentada em alguns segundos.",
    es: "Se intentará en unos segundos.",
  },
  unreachable: {
    en: "The receiver could not be reached. Check its address and that it is running.",
    pt: "Não foi possível alcançar o destinatário. Confira o endereço e se ele está no ar.",
    es: "No se pudo conectar con el receptor. Revise su dirección y que esté en marcha.",
  },
  timeout: {
    en: "The receiver took too long to answer. Check its address and port.",
    pt: "O destinatário demorou demais a responder. Confira o endereço e a porta.",
    es: "El receptor tardó demasiado en responder. Revise su dirección y su puerto.",
  },
  certificate: {
    en: "The receiver's certificate is not trusted. Check the server's name.",
    pt: "O certificado do destinatário não é confiável. Confira o nome do servidor.",
    es: "El certificado del receptor no es de confianza. Revise el nombre del servidor.",
  },
  credentials: {
    en: "The password or key was refused. Add the destination again with the right one.",
    pt: "A senha ou chave foi recusada. Adicione o destino de novo com a correta.",
    es: "Se rechazó la contraseña o la clave. Vuelva a añadir el destino con la correcta.",
  },
  redirected: {
    en: "The receiver redirected the message. Use its final address.",
    pt: "O destinatário redirecionou a mensagem. Use o endereço final.",
    es: "El receptor redirigió el mensaje. Use su dirección final.",
  },
  rejected: {
    en: "The receiver refused the message. Check the recipient and the encryption.",
    pt: "O destinatário recusou a mensagem. Confira o endereço e a criptografia.",
    es: "El receptor rechazó el mensaje. Revise el destinatario y el cifrado.",
  },
  private_address: {
    en: "The address now leads to a private network, which this server does not allow.",
    pt: "O endereço agora leva a uma rede privada, o que este servidor não permite.",
    es: "La dirección lleva ahora a una red privada, lo que este servidor no permite.",
  },
  invalid: {
    en: "The message could not be sent with this address. Add the destination again.",
    pt: "Não foi possível enviar a mensagem com este endereço. Adicione o destino de novo.",
    es: "No se pudo enviar el mensaje con esta dirección. Vuelva a añadir el destino.",
  },
  unreadable: {
    en: "The stored address cannot be decrypted. Add the destination again.",
    pt: "Não foi possível decifrar o endereço guardado. Adicione o destino de novo.",
    es: "No se puede descifrar la dirección guardada. Vuelva a añadir el destino.",
  },
  status: { en: "(code {status})", pt: "(código {status})", es: "(código {status})" },
});

defineErrors({
  delivery_finished: {
    en: "This message is no longer waiting.",
    pt: "Esta mensagem não está mais à espera.",
    es: "Este mensaje ya no está en espera.",
  },
});
