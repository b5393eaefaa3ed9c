import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../modules/text/errors";
import { Button, Form } from "../ui/buttons";
import { Cell, useCell } from "../ui/cell";
import { Dialog } from "../ui/dialog";
import { Switch, TextField } from "../ui/fields";
import { Cancelled } from "../ui/notices";
import { hasStatus, password, rememberPassword, request, type RequestOptions } from "./http";

const asking = new Cell(false);

function askForPassword(): Promise<void> {
  asking.value = true;
  return new Promise((resolve, reject) => {
    const stop = asking.subscribe(() => {
      stop();
      if (password.value) resolve();
      else reject(new Cancelled());
    });
  });
}

/** Does something that the user asked for, and if the device wants the password, asks for it and tries again. */
export async function signedIn<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
    await askForPassword();
    return work();
  }
}

export function command<Reply>(method: string, path: string, options?: RequestOptions): Promise<Reply> {
  return signedIn(() => request<Reply>(method, path, options));
}

function PasswordForm({ beside }: { beside?: ComponentChildren }): JSX.Element {
  const [typed, setTyped] = useState("");
  const [lasting, setLasting] = useState(false);
  const [problem, setProblem] = useState("");
  async function signIn(): Promise<void> {
    try {
      await request("GET", "/api/password", { password: typed.trim().normalize() });
      rememberPassword(typed.trim().normalize(), lasting);
      asking.value = false;
    } catch (error) {
      setProblem(hasStatus(error, 401) ? "That is not this device's password." : messageOf(error));
    }
  }
  return (
    <Form action={signIn} submit="Sign in" beside={beside}>
      <TextField
        label="Password"
        hint="A simulator prints its password when it starts. On a board, holding the boot button resets it."
        secret
        required
        autocomplete="current-password"
        value={typed}
        onChange={setTyped}
      />
      <Switch label="Stay signed in on this browser" value={lasting} onChange={setLasting} />
      {problem && (
        <p class="note bad" role="alert">
          {problem}
        </p>
      )}
    </Form>
  );
}

export function SignInDialog(): JSX.Element | null {
  if (!useCell(asking)) return null;
  const cancel = (): boolean => (asking.value = false);
  return (
    <Dialog title="This needs the device's password" onCancel={cancel}>
      <PasswordForm beside={<Button action={cancel}>Cancel</Button>} />
    </Dialog>
  );
}

export function SignInCard({ title }: { title: string }): JSX.Element {
  return (
    <section class="card stack narrow">
      <h2>{title}</h2>
      <PasswordForm />
    </section>
  );
}
