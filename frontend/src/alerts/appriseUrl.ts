/** From what a manager knows about a service to its Apprise URL. The server checks the result. */

export type Service =
  "email" | "whatsapp" | "sms" | "telegram" | "ntfy" | "slack" | "webhook" | "apprise";

export const BLANK = {
  to: "",
  from: "",
  server: "",
  security: "starttls",
  user: "",
  password: "",
  botToken: "",
  chat: "",
  topic: "",
  accessToken: "",
  address: "",
  recipient: "",
  phone: "",
  phoneId: "",
  metaToken: "",
  template: "",
  templateLanguage: "",
  accountSid: "",
  authToken: "",
  sender: "",
};
export type Details = typeof BLANK;

/** Apprise reads "+" as itself, so spaces are written as %20. Blank options are left out. */
function query(options: [string, string][]): string {
  const given = options.filter(([, value]) => value !== "");
  const pairs = given.map((pair) => pair.map(encodeURIComponent).join("="));
  return pairs.length ? `?${pairs.join("&")}` : "";
}

function email({ to, from, server, security, user, password }: Details): string {
  const [host = "", port = ""] = server.split(":");
  const recipients = to
    .split(/[\s,;]+/)
    .filter(Boolean)
    .join(",");
  return `${security === "insecure" ? "mailto" : "mailtos"}://${host}${query([
    ["smtp", host],
    ["port", port],
    ["mode", security],
    ["from", from],
    ["to", recipients],
    ["user", password && (user || from)],
    // Apprise decodes this option twice, which would turn a typed "%41" into "A".
    ["pass", password.replaceAll("%", "%25")],
  ])}`;
}

function webhook(address: string): string {
  const [, secure, rest, search] = /^http(s?):\/\/([^?#]+)\??([^#]*)/i.exec(address) ?? [];
  if (!rest) return address;
  // The receiver's own query parameters are marked with "-", to tell them from Apprise's options.
  const passedOn = (search ?? "")
    .split("&")
    .filter(Boolean)
    .map((pair) => `-${pair}`);
  return `json${secure ? "s" : ""}://${rest}${passedOn.length ? `?${passedOn.join("&")}` : ""}`;
}

function ntfy({ topic, accessToken }: Details): string {
  const options = query([["token", accessToken]]);
  if (!/^https?:\/\//i.test(topic)) return `ntfys://${topic}${options}`;
  return `${topic.replace(/^http/i, "ntfy")}${options}`;
}

const digits = (phone: string) => phone.replace(/\D/g, "");

function whatsapp({ template, metaToken, phoneId, phone, templateLanguage }: Details): string {
  const login = [template, metaToken].map(encodeURIComponent).join(":");
  const options = query([["lang", templateLanguage.replace("-", "_")]]);
  return `whatsapp://${login}@${digits(phoneId)}/${digits(phone)}${options}`;
}

function sms({ accountSid, authToken, sender, phone }: Details): string {
  const login = [accountSid, authToken].map(encodeURIComponent).join(":");
  return `twilio://${login}@${digits(sender)}/${digits(phone)}`;
}

export function appriseUrl(service: Service, typed: Details): string {
  const trimmed = Object.entries(typed).map(([name, value]) => [name, value.trim()]);
  const details: Details = Object.fromEntries(trimmed);
  switch (service) {
    case "email":
      return email(details);
    case "whatsapp":
      return whatsapp(details);
    case "sms":
      return sms(details);
    case "telegram":
      return `tgram://${details.botToken}/${encodeURIComponent(details.chat)}`;
    case "ntfy":
      return ntfy(details);
    case "slack":
      return details.address.replace(/^https:\/\/hooks\.slack\.com\/services\//i, "slack://");
    case "webhook":
      return webhook(details.address);
    case "apprise":
      return details.address;
  }
}
