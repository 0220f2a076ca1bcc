/**
 * Hands out `count` zeroed arrays of one length. They share a buffer, because for a short run it
 * costs more to allocate many buffers than to simulate.
 */
export function int32Arrays(count: number, length: number): () => Int32Array {
  const buffer = new ArrayBuffer(4 * count * length);
  let taken = 0;
  return () => new Int32Array(buffer, 4 * length * taken++, length);
}
