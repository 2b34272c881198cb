/** Made from the folders of `evaluation/messages` by `frontend/messages.ts`. */
declare module "virtual:languages" {
  const languages: {
    code: string;
    /** The tag whose conventions it follows, which may name a region. */
    locale: string;
    /** Its own name for itself. */
    name: string;
    files: { field: string; office: string };
  }[];
  export default languages;
}
