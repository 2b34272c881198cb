import { defineErrors } from "../api";
import { defineText } from "../i18n";

export const t = defineText({
  signIn: { en: "Sign in", pt: "Entrar", es: "Iniciar sesión" },
  email: { en: "E-mail", pt: "E-mail", es: "Correo electrónico" },
  emailHint: {
    en: "Only for signing in. Nothing is sent to it.",
    pt: "Serve só para entrar. Nada é enviado a ele.",
    es: "Solo sirve para entrar. No se le envía nada.",
  },
  password: { en: "Password", pt: "Senha", es: "Contraseña" },
  newPassword: { en: "New password", pt: "Nova senha", es: "Contraseña nueva" },
  passwordHint: {
    en: "At least {count} characters. A few unrelated words work well.",
    pt: "Pelo menos {count} caracteres. Algumas palavras sem relação funcionam bem.",
    es: "Al menos {count} caracteres. Unas palabras sin relación funcionan bien.",
  },
  reveal: { en: "Show what I type", pt: "Mostrar o que digito", es: "Mostrar lo que escribo" },
  yourName: { en: "Your name", pt: "Seu nome", es: "Su nombre" },
  farmName: { en: "Farm name", pt: "Nome da fazenda", es: "Nombre de la finca" },
  expired: {
    en: "Your session has ended. Sign in again to go on.",
    pt: "Sua sessão terminou. Entre de novo para continuar.",
    es: "Su sesión ha terminado. Inicie sesión de nuevo para seguir.",
  },
  forgot: { en: "Forgotten it?", pt: "Esqueceu?", es: "¿La olvidó?" },
  forgotHint: {
    en: "An owner of your farm can give you a reset link, under Settings, People. So can whoever runs the server, with this command:",
    pt: "Um proprietário da fazenda pode gerar um link de redefinição em Ajustes, Pessoas. Quem administra o servidor também, com este comando:",
    es: "Un propietario de la finca puede darle un enlace para restablecerla en Ajustes, Personas. También quien administra el servidor, con este comando:",
  },
  enrol: {
    en: "I have a code for this phone",
    pt: "Tenho um código para este celular",
    es: "Tengo un código para este teléfono",
  },
  noOwner: {
    en: "Nobody has an account here yet",
    pt: "Ainda não há nenhuma conta aqui",
    es: "Aquí todavía no hay ninguna cuenta",
  },
  noOwnerHint: {
    en: "Open the one-time link that Dripwatch printed in the terminal when it started. Starting it again prints a new one.",
    pt: "Abra o link de uso único que o Dripwatch mostrou no terminal ao iniciar. Ao reiniciá-lo, ele mostra outro.",
    es: "Abra el enlace de un solo uso que Dripwatch mostró en la terminal al arrancar. Al reiniciarlo muestra otro.",
  },
  welcome: {
    en: "Welcome to Dripwatch",
    pt: "Boas-vindas ao Dripwatch",
    es: "Le damos la bienvenida a Dripwatch",
  },
  setupHint: {
    en: "Create your account and name your farm. You will be its owner.",
    pt: "Crie sua conta e dê nome à fazenda. Você será o proprietário.",
    es: "Cree su cuenta y ponga nombre a su finca. Usted será su propietario.",
  },
  createFarm: { en: "Create the farm", pt: "Criar a fazenda", es: "Crear la finca" },
  ready: { en: "{name} is ready", pt: "{name} está pronta", es: "{name} está lista" },
  readyHint: {
    en: "Add a block and type in its catches, or first look around a demo farm.",
    pt: "Adicione um setor e digite as coletas, ou conheça antes uma fazenda de demonstração.",
    es: "Añada un sector y escriba sus aforos, o recorra antes una finca de demostración.",
  },
  start: { en: "Start with my farm", pt: "Começar com minha fazenda", es: "Empezar con mi finca" },
  openDemo: {
    en: "Open the demo farm",
    pt: "Abrir a fazenda de demonstração",
    es: "Abrir la finca de demostración",
  },
  demoHint: {
    en: "The demo is a season of simulated readings. It is kept apart from your data, and can be removed in Settings.",
    pt: "A demonstração é uma safra de leituras simuladas. Fica separada dos seus dados e pode ser removida em Ajustes.",
    es: "La demostración es una temporada de lecturas simuladas. Queda aparte de sus datos y se puede quitar en Ajustes.",
  },
  join: { en: "Join {name}", pt: "Participar de {name}", es: "Unirse a {name}" },
  invitedAs: {
    en: "Your role: {role}. {may}",
    pt: "Seu perfil: {role}. {may}",
    es: "Su rol: {role}. {may}",
  },
  joinAs: { en: "Join as {name}", pt: "Participar como {name}", es: "Unirse como {name}" },
  otherAccount: { en: "Use another account", pt: "Usar outra conta", es: "Usar otra cuenta" },
  account: { en: "Account", pt: "Conta", es: "Cuenta" },
  isNew: { en: "I am new here", pt: "Não tenho conta", es: "No tengo cuenta" },
  isKnown: { en: "I have an account", pt: "Já tenho conta", es: "Ya tengo cuenta" },
  createAndJoin: { en: "Create my account", pt: "Criar minha conta", es: "Crear mi cuenta" },
  signInAndJoin: { en: "Sign in and join", pt: "Entrar e participar", es: "Entrar y unirse" },
  reset: {
    en: "Choose a new password",
    pt: "Escolha uma nova senha",
    es: "Elija una contraseña nueva",
  },
  resetHint: {
    en: "This signs you out everywhere else.",
    pt: "Isso encerra sua sessão em todos os outros lugares.",
    es: "Esto cierra su sesión en todos los demás sitios.",
  },
  saveAndSignIn: { en: "Save and sign in", pt: "Salvar e entrar", es: "Guardar y entrar" },
  badLink: {
    en: "This link cannot be opened",
    pt: "Não foi possível abrir este link",
    es: "No se puede abrir este enlace",
  },
  viewer: { en: "Viewer", pt: "Leitor", es: "Lector" },
  evaluator: { en: "Evaluator", pt: "Avaliador", es: "Evaluador" },
  manager: { en: "Manager", pt: "Gerente", es: "Encargado" },
  owner: { en: "Owner", pt: "Proprietário", es: "Propietario" },
  viewerMay: {
    en: "Sees results and reports.",
    pt: "Vê resultados e relatórios.",
    es: "Ve resultados e informes.",
  },
  evaluatorMay: {
    en: "Sees results, adds blocks, and records and corrects evaluations.",
    pt: "Vê resultados, adiciona setores, registra e corrige avaliações.",
    es: "Ve resultados, añade sectores, registra y corrige evaluaciones.",
  },
  managerMay: {
    en: "Runs the farm: evaluations, settings, alerts and phones.",
    pt: "Administra a fazenda: avaliações, ajustes, alertas e celulares.",
    es: "Lleva la finca: evaluaciones, ajustes, alertas y teléfonos.",
  },
  ownerMay: {
    en: "Does all that a manager does, and decides who has access.",
    pt: "Faz tudo o que um gerente faz e decide quem tem acesso.",
    es: "Hace todo lo que un encargado y decide quién tiene acceso.",
  },
});

defineErrors({
  wrong_password: {
    en: "The e-mail or the password is wrong.",
    pt: "O e-mail ou a senha está incorreto.",
    es: "El correo o la contraseña no son correctos.",
  },
  link_invalid: {
    en: "This link is incomplete, has been used or has expired. Ask for a new one.",
    pt: "Este link está incompleto, já foi usado ou expirou. Peça outro.",
    es: "Este enlace está incompleto, ya se usó o ha caducado. Pida otro.",
  },
  email_taken: {
    en: "That e-mail already has an account. Choose “I have an account”.",
    pt: "Esse e-mail já tem uma conta. Escolha “Já tenho conta”.",
    es: "Ese correo ya tiene una cuenta. Elija «Ya tengo cuenta».",
  },
  already_a_member: {
    en: "You already belong to this farm. The link still works for someone else.",
    pt: "Você já faz parte desta fazenda. O link continua valendo para outra pessoa.",
    es: "Usted ya pertenece a esta finca. El enlace sigue sirviendo para otra persona.",
  },
  reset_not_allowed: {
    en: "This person also belongs to someone else's farm, so only whoever runs the server can reset the password, with “dripwatch user reset”.",
    pt: "Esta pessoa também participa da fazenda de outro proprietário; só quem administra o servidor pode redefinir a senha, com “dripwatch user reset”.",
    es: "Esta persona también pertenece a la finca de otro propietario; solo quien administra el servidor puede restablecer la contraseña, con «dripwatch user reset».",
  },
});
