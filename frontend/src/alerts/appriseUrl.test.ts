import { expect, test } from "vitest";
import { appriseUrl, BLANK, type Details, type Service } from "./appriseUrl";

const CASES: [Service, Partial<Details>, string][] = [
  [
    "email",
    {
      server: "smtp.a.org:465",
      security: "ssl",
      from: "f@a.org",
      to: "b@a.org; c@a.org",
      password: "p@ss w&rd%41",
    },
    "mailtos://smtp.a.org?smtp=smtp.a.org&port=465&mode=ssl&from=f%40a.org&to=b%40a.org%2Cc%40a.org&user=f%40a.org&pass=p%40ss%20w%26rd%252541",
  ],
  [
    "whatsapp",
    {
      template: "aviso",
      metaToken: "EAA1",
      phoneId: "1055",
      phone: "+55 (11) 91234-5678",
      templateLanguage: "pt-BR",
    },
    "whatsapp://aviso:EAA1@1055/5511912345678?lang=pt_BR",
  ],
  [
    "sms",
    { accountSid: "AC1", authToken: "f0", sender: "+1 202 555 0100", phone: "+1 202 555 0101" },
    "twilio://AC1:f0@12025550100/12025550101",
  ],
  ["telegram", { botToken: " 123:abc ", chat: "@farm" }, "tgram://123:abc/%40farm"],
  ["ntfy", { topic: "north-7" }, "ntfys://north-7"],
  ["ntfy", { topic: "https://a.org/north", accessToken: "tk_1" }, "ntfys://a.org/north?token=tk_1"],
  ["slack", { address: "https://hooks.slack.com/services/T1/B1/X1" }, "slack://T1/B1/X1"],
  [
    "webhook",
    { address: "https://a.org:8443/in?key=1&sig=a%2Fb" },
    "jsons://a.org:8443/in?-key=1&-sig=a%2Fb",
  ],
  ["webhook", { address: "http://a.org/in" }, "json://a.org/in"],
];

test.each(CASES)("%s details become an Apprise URL", (service, details, url) => {
  expect(appriseUrl(service, { ...BLANK, ...details })).toBe(url);
});
