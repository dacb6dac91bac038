import { addressIn, describe } from '$lib/model/address';
import type { Catalog } from '$lib/model/catalog';
import { combine } from '$lib/model/edits/undo';
import { EXISTS, isInternal, PANEL } from '$lib/model/keys';
import { largerThan, MAX_WORK_BYTES } from '$lib/model/limits';
import { Model } from '$lib/model/model';
import { asText, showValue, type Stored } from '$lib/model/value';
import { fromBase64, toBase64 } from 'lib0/buffer';
import { isStored } from '../document';
import { pack, rowsOf, stepsOf, unpack, type Row } from '../packing';
import type { UnsavedWork } from '../rejoin';

const FORMAT = 1;
const SLICE_BYTES = 16 * 1024;

interface Packed {
  readonly epoch: string;
  readonly base: Row[];
  readonly steps: Row[];
}

async function gzip(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const piped = new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(piped).arrayBuffer());
}

/** Nothing, as soon as the result is past the limit. */
async function gunzip(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  let at = 0;
  // In slices, because a decompressor unpacks all that it is given, to as much as a thousand times that.
  const slices = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull: (controller) =>
      at < bytes.length ? controller.enqueue(bytes.subarray(at, (at += SLICE_BYTES))) : controller.close(),
  });
  const reader = slices.pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let length = 0; length <= MAX_WORK_BYTES;) {
    const { value } = await reader.read();
    if (!value) return new Uint8Array(await new Blob(parts).arrayBuffer());
    parts.push(value);
    length += value.length;
  }
  await reader.cancel();
  return undefined;
}

/** Unsaved work as JSON: each change for people to read, and then all that is needed to merge it into the project later. */
export async function writeWorkFile(work: UnsavedWork, project: string, catalog: Catalog): Promise<string> {
  const steps = combine(work.edits.flatMap((edit) => edit.steps));
  const model = new Model(catalog, [...work.base, ...steps]);
  const changes = steps
    .filter(({ field }) => !isInternal(field) || field === EXISTS || field === PANEL)
    .map(({ revision, entity, field, before, value }) => {
      const view = model.resolve(revision);
      const name = asText(model.get(revision, revision, 'name'));
      const show = (stored: Stored | undefined): string =>
        showValue(field === PANEL && stored !== undefined ? view.nameOf(asText(stored) ?? '') : stored);
      const what = entity === revision ? 'the revision' : describe(addressIn(view, entity));
      return { revision: name, what, field: field.replace(/^\$/, ''), was: show(before), is: show(value) };
    });
  const packed: Packed = { epoch: work.epoch, base: rowsOf(work.base), steps: rowsOf(steps) };
  const data = toBase64(await gzip(pack(packed)));
  return `${JSON.stringify({ format: FORMAT, project, changes, data }, null, 2)}\n`;
}

function isRow(row: unknown): boolean {
  const [revision, entity, field, ...values] = row as unknown[];
  return (
    [revision, entity, field].every((part) => typeof part === 'string') &&
    values.every((value) => value === undefined || isStored(value))
  );
}

function workIn({ epoch, base, steps }: Packed): UnsavedWork {
  if (![...base, ...steps].every(isRow)) throw new TypeError('A row has the wrong shape.');
  return { epoch, base: stepsOf(base), edits: [{ label: 'Unsaved work', steps: stepsOf(steps) }] };
}

/** Throws an error whose message can be shown as it is. */
export async function readWorkFile(bytes: Uint8Array): Promise<UnsavedWork> {
  if (bytes.length > MAX_WORK_BYTES) throw new Error(largerThan(MAX_WORK_BYTES));
  let file: { format?: unknown; data?: unknown } | null;
  try {
    // Notepad and PowerShell save as UTF-16 when they are left to.
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    file = JSON.parse(new TextDecoder(encoding).decode(bytes)) as typeof file;
  } catch {
    throw new Error('The file is not whole JSON. It may be cut off, or not be a download of unsaved work.');
  }
  if (typeof file?.format !== 'number' || typeof file.data !== 'string')
    throw new Error('The file is not a download of unsaved work.');
  if (file.format > FORMAT) throw new Error('The file was written by a newer Panelwright. Update this one.');
  try {
    const data = await gunzip(new Uint8Array(fromBase64(file.data)));
    if (data) return workIn(unpack<Packed>(data));
  } catch {
    throw new Error('The file’s data is damaged. Its list of changes can still be read, and made again by hand.');
  }
  throw new Error(largerThan(MAX_WORK_BYTES, 'Unpacked, the file’s data'));
}
