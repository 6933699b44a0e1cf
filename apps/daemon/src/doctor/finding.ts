export interface Finding {
  subject: "session" | "dialect" | "configs" | "programs" | "daemon" | "native";
  /** An error keeps something that the user has set up from working; a warning may. */
  status: "ok" | "warning" | "error";
  message: string;
  fix?: string;
}

export function findingsOn(subject: Finding["subject"]) {
  const make = (status: Finding["status"]) => (message: string, fix?: string) => ({
    subject,
    status,
    message,
    fix,
  });
  return { ok: make("ok"), warning: make("warning"), error: make("error") };
}
