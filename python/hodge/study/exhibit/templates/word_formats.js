// The two 32-bit formats. A word is an unsigned integer, and a double holds any word's value
// exactly. The tests hold these to hodge.s360.Float and to numpy's float32.
const WORD_FORMATS = {};

{
  const SIGN = 2 ** 31;
  const FRACTION_LIMIT = 2 ** 24;
  const BIAS = 64 + 6; // a word's value is its fraction times 16 ** (its exponent field - BIAS)
  const SMALLEST = powerOfTwo(-260); // 16 ** -65; anything smaller becomes zero
  const OVERFLOW = powerOfTwo(252); // 16 ** 63

  // A power of two from its bits, since JavaScript does not promise that ** is exact.
  function powerOfTwo(power) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setUint16(0, (power + 1023) << 4);
    return bytes.getFloat64(0);
  }

  const hexUnit = (exponentField) => powerOfTwo(4 * (exponentField - BIAS));

  // The least exponent field at which the size fits in the fraction.
  function hexExponentField(size) {
    let field = 0;
    while (size >= FRACTION_LIMIT * hexUnit(field)) field += 1;
    return field;
  }

  WORD_FORMATS.s360 = {
    exponentBits: 7,
    smallestNormal: SMALLEST,
    // The word for a number, or null if the format has none.
    encode(number) {
      const size = Math.abs(number);
      if (!(size < OVERFLOW)) return null;
      if (size < SMALLEST) return 0;
      const field = hexExponentField(size);
      return (number < 0 ? SIGN : 0) + field * FRACTION_LIMIT + Math.floor(size / hexUnit(field));
    },
    decode(word) {
      const size = (word % FRACTION_LIMIT) * hexUnit((word >>> 24) & 0x7f);
      return word >= SIGN ? -size : size;
    },
    // From a value to the next one away from zero, among all words, whichever word held it.
    gap(value) {
      const size = Math.abs(value);
      return size < SMALLEST ? SMALLEST - size : hexUnit(hexExponentField(size));
    },
  };

  const single = new Float32Array(1);
  const singleWord = new Uint32Array(single.buffer);

  WORD_FORMATS.ieee32 = {
    exponentBits: 8,
    smallestNormal: powerOfTwo(-126),
    encode(number) {
      single[0] = number;
      return singleWord[0];
    },
    decode(word) {
      singleWord[0] = word;
      return single[0];
    },
    gap(value) {
      const size = Math.abs(value);
      return this.decode(this.encode(size) + 1) - size; // in IEEE, the next word is the next number
    },
  };
}
