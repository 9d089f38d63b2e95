/**
 * The memory that chunks are read into. Threads share it, since V8 checks each access to every typed array once any
 * buffer has been transferred. V8 is in no hurry to free shared memory, so each buffer is used again.
 */
export class Buffers {
  private readonly spare: SharedArrayBuffer[] = [];
  private readonly lent = new WeakSet<ArrayBufferLike>();

  take(length: number): Uint8Array {
    const size = 2 ** Math.ceil(Math.log2(length));
    const at = this.spare.findLastIndex(({ byteLength }) => byteLength === size);
    const buffer = at < 0 ? new SharedArrayBuffer(size) : this.spare.splice(at, 1)[0];
    this.lent.add(buffer);
    return new Uint8Array(buffer, 0, length);
  }

  /** Bytes that came from elsewhere are left alone. */
  giveBack({ buffer }: Uint8Array): void {
    if (this.lent.delete(buffer)) this.spare.push(buffer as SharedArrayBuffer);
  }
}
