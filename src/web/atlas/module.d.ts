/** Made by site/atlas-data.ts. */
declare module "virtual:atlas" {
  const entries: readonly import("./entry.ts").Entry[];
  export default entries;
}
