/** Browsers start a download some time after the click. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export function downloadFile(name: string, content: BlobPart): void {
  const link = document.createElement("a");
  // With a text type, some browsers would add `.txt` to the name.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(URL.revokeObjectURL, DOWNLOAD_LIFETIME_MS, link.href);
}
