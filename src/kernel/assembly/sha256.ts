// SHA-256 (FIPS 180-4) of a text that fits one block.

/** `words` holds the padded block, with room for 64 words, and is left with the first two of the hash. */
export function hashBlock(words: i32, first: i32, constants: i32): void {
  for (let at = 0; at < 64; at += 4) store<u32>(words + at, bswap<u32>(load<u32>(words + at)));
  for (let at = words; at < words + 192; at += 4) {
    const far = load<u32>(at, 4);
    const near = load<u32>(at, 56);
    const ofFar = rotr<u32>(far, 7) ^ rotr<u32>(far, 18) ^ (far >> 3);
    const ofNear = rotr<u32>(near, 17) ^ rotr<u32>(near, 19) ^ (near >> 10);
    store<u32>(at, load<u32>(at) + load<u32>(at, 36) + ofFar + ofNear, 64);
  }
  let a = load<u32>(first);
  let b = load<u32>(first, 4);
  let c = load<u32>(first, 8);
  let d = load<u32>(first, 12);
  let e = load<u32>(first, 16);
  let f = load<u32>(first, 20);
  let g = load<u32>(first, 24);
  let h = load<u32>(first, 28);
  for (let at = 0; at < 256; at += 4) {
    const given = h + load<u32>(constants + at) + load<u32>(words + at);
    const ofE = given + (g ^ (e & (f ^ g))) + (rotr<u32>(e, 6) ^ rotr<u32>(e, 11) ^ rotr<u32>(e, 25));
    const ofA = ((a & b) | (c & (a | b))) + (rotr<u32>(a, 2) ^ rotr<u32>(a, 13) ^ rotr<u32>(a, 22));
    h = g;
    g = f;
    f = e;
    e = d + ofE;
    d = c;
    c = b;
    b = a;
    a = ofE + ofA;
  }
  store<u32>(words, a + load<u32>(first));
  store<u32>(words, b + load<u32>(first, 4), 4);
}
