// Users' names as C++ text. All of it is ASCII, because MSVC reads a source in the machine's own code page.

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Up to C++26, with the words that are special only in some places, and what a namespace cannot be called. */
const KEYWORDS = words(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
  co_return co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert decltype
  default defined delete do double dynamic_cast else enum explicit export extern false final float for friend goto if
  import inline int long main module mutable namespace new noexcept not not_eq nullptr operator or or_eq override
  private protected public register reinterpret_cast requires return short signed sizeof static static_assert
  static_cast std struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned
  using virtual void volatile wchar_t while xor xor_eq`);

/** The macros of windows.h, the C library, compilers and Orbiter that someone might well call a thing on a panel. */
const MACROS = words(`
  min max near far small hyper interface pascal cdecl rad1 rad2 rad3 rad4 scr1 scr2 grp1 grp2 ctl1 ctl2
  IN OUT OPTIONAL NEAR FAR CONST VOID TRUE FALSE ERROR DELETE IGNORE INFINITE ABSOLUTE RELATIVE TRANSPARENT OPAQUE
  ALTERNATE WINDING CALLBACK PASCAL CDECL WINAPI STRICT PURE THIS DIFFERENCE EVENPARITY NOERROR NO_ERROR SYNCHRONIZE
  PASSTHROUGH FAILED SUCCEEDED RGB TEXT Yield WIN32 UNICODE DEBUG NDEBUG
  NULL EOF NAN INFINITY DOMAIN SING OVERFLOW UNDERFLOW HUGE assert errno offsetof stdin stdout stderr
  linux unix i386 major minor
  MAXMFD KEYDOWN PANEL_LEFT PANEL_RIGHT PANEL_UP PANEL_DOWN`);

const RESERVED = new Set([...KEYWORDS, ...MACROS]);

/** Far below any compiler's limit, and more than anyone would type. */
const MAX_IDENTIFIER_LENGTH = 200;

function codeOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

/**
 * An identifier that is no keyword, no well-known macro and not reserved. Accents are dropped, and a letter of another
 * script becomes its code, so that such names stay apart. No list has every macro: where it matters, add a prefix.
 */
export function cppIdentifier(name: string): string {
  const stem = name
    .normalize('NFKD')
    .replace(/(?<=[A-Za-z])\p{M}+/gu, '')
    .replace(/(?![A-Za-z0-9])[\p{L}\p{N}\p{M}\p{So}]/gu, (character) => `u${codeOf(character)}`)
    .replace(/[^A-Za-z0-9]+/g, '_')
    .slice(0, MAX_IDENTIFIER_LENGTH)
    .replace(/^_|_$/g, '');
  if (stem === '') return 'unnamed';
  if (/^\d/.test(stem)) return `n${stem}`;
  return RESERVED.has(stem) ? `${stem}_` : stem;
}

/**
 * A different identifier for each name. One that needs no escaping keeps its own, so that a new name never takes it
 * over. Others that collide are numbered from 2.
 */
export function cppIdentifiers(names: readonly string[]): string[] {
  const wanted = names.map(cppIdentifier);
  const owners = new Map<string, number>();
  for (const isExact of [true, false]) {
    for (const [index, identifier] of wanted.entries())
      if ((identifier === names[index]) === isExact && !owners.has(identifier)) owners.set(identifier, index);
  }
  return wanted.map((identifier, index) => {
    let free = identifier;
    for (let count = 2; (owners.get(free) ?? index) !== index; count++)
      free = `${identifier.replace(/_$/, '')}_${count}`;
    owners.set(free, index);
    return free;
  });
}

const STRING_ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A literal that holds the text as UTF-8. */
export function cppString(text: string): string {
  const pieces = [...new TextEncoder().encode(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    // An octal escape ends after three digits, while a hexadecimal one would swallow the letters after it.
    return (
      STRING_ESCAPES[character] ?? (/[ -~]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`)
    );
  });
  // Two question marks in a row can begin a trigraph.
  return `"${pieces.join('').replace(/(?<=\?)\?/g, '\\?')}"`;
}

/** A comment of one line, which cannot run on into the next or end a block comment that it is pasted into. */
export function cppComment(text: string): string {
  const plain = text.trimEnd().replace(/[^ -~]|\\$/gu, (character) => `<U+${codeOf(character)}>`);
  return `// ${plain.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')}`.trimEnd();
}
