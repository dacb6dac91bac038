import * as v from 'valibot';

/** A request that cannot be met, with its HTTP status and a sentence for the person who made it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** What a request holds, if it has the shape that it should. */
export function shaped<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  // Our own messages are whole sentences. The library's need to be told what they are about.
  const subject = issue.message.endsWith('.') ? '' : `${v.getDotPath(issue) ?? 'The request'}: `;
  throw new Refusal(400, subject + issue.message);
}
