/** JSON with sorted keys and no spaces, so that equal data give equal text. */
export function canonicalJson(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** The CRC-32 of zlib over the data's canonical JSON, in hexadecimal. It detects damage, and is no signature. */
export function checksum(data: unknown): string {
  let remainder = ~0;
  for (const byte of new TextEncoder().encode(canonicalJson(data))) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (0xedb88320 & -(remainder & 1));
  }
  return (~remainder >>> 0).toString(16).padStart(8, "0");
}
