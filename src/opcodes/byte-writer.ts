/** A growing buffer. Numbers are written big-endian. */
export class ByteWriter {
  /** Replaced as it grows. */
  buffer: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
  }

  uint16(value: number): void {
    this.byte(value >>> 8);
    this.byte(value);
  }

  uint32(value: number): void {
    this.reserve(4);
    this.length += 4;
    this.patchUint32(this.length - 4, value);
  }

  patchUint32(offset: number, value: number): void {
    const { buffer } = this;
    buffer[offset] = value >>> 24;
    buffer[offset + 1] = value >>> 16;
    buffer[offset + 2] = value >>> 8;
    buffer[offset + 3] = value;
  }

  bytes(values: Uint8Array): void {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  /** Writes a string that has one byte in each UTF-16 unit. */
  byteString(value: string): void {
    this.reserve(value.length);
    const { buffer, length } = this;
    for (let i = 0; i < value.length; i++) buffer[length + i] = value.charCodeAt(i);
    this.length += value.length;
  }

  contents(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
