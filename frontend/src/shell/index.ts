export { PreferenceFields, pressureOptions } from "./Preferences";
export { href, navigate, type PageProps, type Route, route, setQuery } from "./router";
export {
  authHeaders,
  can,
  type Farm,
  farmId,
  markExpired,
  ROLES,
  type Role,
  type Session,
  session,
  switchFarm,
} from "./session";
export { goHome, onSignOut, refreshSession, signInWithToken, signOut } from "./signIn";
