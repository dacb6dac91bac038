import { userInfo } from 'node:os';
import type { Repository } from '../repository';

export interface Author {
  readonly name: string;
  readonly email?: string;
}

/** Git needs an address, and this one can never be anyone's. */
const NO_EMAIL = 'nobody@panelwright.invalid';

/** A name and an address that git takes as they are, and that cannot pass for anything more. */
export function identityOf({ name, email = '' }: Author): Required<Author> {
  const plain = name
    .replace(/[\p{Cc}\s<>]+/gu, ' ')
    // Git trims these itself, and refuses a name that has nothing else.
    .replace(/^[ .,:;"'\\]+|[ ,:;"'\\]+$/g, '');
  return { name: plain || 'Someone', email: /^[^\p{Cc}\s<>@]+@[^\p{Cc}\s<>@]+$/u.test(email) ? email : NO_EMAIL };
}

/** Whom git has been told that it works for on this machine, as far as it has. */
export async function configuredUser(repository: Repository): Promise<Partial<Author>> {
  const [name, email] = await Promise.all(['user.name', 'user.email'].map((key) => repository.ask(['config', key])));
  return { name: name || undefined, email: email || undefined };
}

/** The person at the command line. */
export async function localAuthor(repository: Repository): Promise<Author> {
  const { name, email } = await configuredUser(repository);
  const { GIT_AUTHOR_NAME, GIT_AUTHOR_EMAIL } = process.env;
  return { name: GIT_AUTHOR_NAME || name || userInfo().username, email: GIT_AUTHOR_EMAIL || email };
}
