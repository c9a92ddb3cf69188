/** Whether the page is the compact embed, which `?embed` asks for. */
export const isEmbedded = (): boolean => new URLSearchParams(location.search).has("embed");

/** The address of the full page that shows the same notebook. */
export function fullPageUrl(): string {
  const url = new URL(location.href);
  url.searchParams.delete("embed");
  return url.href;
}
