import { create } from "zustand";

interface ToastOptions {
  readonly tone?: "info" | "warning";
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Stays until it is dismissed. */
  readonly sticky?: boolean;
}

interface Toast extends ToastOptions {
  readonly id: number;
  readonly message: string;
}

const SHOWN_FOR_MS = 4000;
const SHOWN_WITH_ACTION_FOR_MS = 10_000;

export const useToasts = create<readonly Toast[]>(() => []);

let lastId = 0;

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((toast) => toast.id !== id), true);
}

/** Shows a short message, in place of any that says the same. Returns its id. */
export function showToast(message: string, options: ToastOptions = {}): number {
  const id = ++lastId;
  useToasts.setState(
    (toasts) => [...toasts.filter((toast) => toast.message !== message), { id, message, ...options }],
    true,
  );
  const needsTime = options.action !== undefined || options.tone === "warning";
  if (!options.sticky) setTimeout(dismissToast, needsTime ? SHOWN_WITH_ACTION_FOR_MS : SHOWN_FOR_MS, id);
  return id;
}
