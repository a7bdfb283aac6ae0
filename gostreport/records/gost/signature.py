"""Checking a signature of GOST R 34.10-2012 (RFC 7091), with the curves of RFC 4357 and RFC 7836.

No package that has it is kept up, and OpenSSL 4 has dropped the engine. All the numbers here are public, so the
arithmetic need not take constant time.
"""

from __future__ import annotations

from typing import NamedTuple

Point = tuple[int, int]
#: Jacobian coordinates, which need no division: x = X / Z² and y = Y / Z³. The point at infinity has Z = 0.
_Projective = tuple[int, int, int]
_INFINITY = (1, 1, 0)


class Curve(NamedTuple):
    """y² = x³ + ax + b modulo p, with the point (x, y) of prime order q."""

    p: int
    a: int
    b: int
    q: int
    x: int
    y: int

    @property
    def size(self) -> int:
        """The bytes of a coordinate, of a half of a signature, and of the hash."""
        return 32 if self.p < 2**256 else 64

    def has_key(self, key: Point) -> bool:
        """Whether a point can be a public key: it is on the curve, and in the group of the base point."""
        x, y = key
        if not (0 <= x < self.p and 0 <= y < self.p) or (y * y - x**3 - self.a * x - self.b) % self.p:
            return False
        # Two of the curves have four times as many points as the group.
        return 2 * self.q > self.p or not self.combine(0, self.q, key)[2]

    def combine(self, m: int, n: int, point: Point) -> _Projective:
        """Return m times the base point plus n times this point."""
        base, other = (self.x, self.y, 1), (*point, 1)
        addends = (_INFINITY, base, other, self._add(base, other))
        total = _INFINITY
        for bit in reversed(range(max(m, n).bit_length())):
            total = self._add(self._double(total), addends[(m >> bit & 1) + 2 * (n >> bit & 1)])
        return total

    def _double(self, point: _Projective) -> _Projective:
        (x, y, z), p = point, self.p
        yy, zz = y * y % p, z * z % p
        shift, slope = 4 * x * yy % p, (3 * x * x + self.a * zz * zz) % p
        new_x = (slope * slope - 2 * shift) % p
        return new_x, (slope * (shift - new_x) - 8 * yy * yy) % p, 2 * y * z % p

    def _add(self, first: _Projective, second: _Projective) -> _Projective:
        (x1, y1, z1), (x2, y2, z2), p = first, second, self.p
        if not z1:
            return second
        if not z2:
            return first
        zz1, zz2 = z1 * z1 % p, z2 * z2 % p
        x, y = x1 * zz2 % p, y1 * zz2 * z2 % p
        run, rise = (x2 * zz1 - x) % p, (y2 * zz1 * z1 - y) % p
        if not run:
            return _INFINITY if rise else self._double(first)
        square = run * run % p
        cube, shift = square * run % p, x * square % p
        new_x = (rise * rise - cube - 2 * shift) % p
        return new_x, (rise * (shift - new_x) - y * cube) % p, run * z1 * z2 % p


def holds(curve: Curve, key: Point, digest: int, r: int, s: int) -> bool:
    """Whether (r, s) is this key's signature of a hash, by section 6.2 of the standard."""
    p, q = curve.p, curve.q
    if not (0 < r < q and 0 < s < q and curve.has_key(key)):
        return False
    v = pow(digest % q or 1, -1, q)
    x, _, z = curve.combine(s * v % q, -r * v % q, key)
    return z != 0 and x * pow(z, -2, p) % p % q == r


def _curve(numbers: str) -> Curve:
    """Read p, a, b, q, x and y, which are hexadecimal and end with semicolons."""
    return Curve(*(int("".join(it.split()), 16) for it in numbers.split(";")[:-1]))


_EXAMPLE_256 = _curve("""
    8000000000000000000000000000000000000000000000000000000000000431;
    7;
    5fbff498aa938ce739b8e022fbafef40563f6e6a3472fc2a514c0ce9dae23b7e;
    8000000000000000000000000000000150fe8a1892976154c59cfc193accf5b3;
    2;
    08e2a8a0e65147d4bd6316030e16d19c85c97f0a9ca267122b96abbcea7e8fc8;
""")
_CRYPTOPRO_A = _curve("""
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffd97;
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffd94;
    a6;
    ffffffffffffffffffffffffffffffff6c611070995ad10045841b09b761b893;
    1;
    8d91e471e0989cda27df505a453f2b7635294f2ddf23e3b122acc99c9e9f1e14;
""")
_CRYPTOPRO_B = _curve("""
    8000000000000000000000000000000000000000000000000000000000000c99;
    8000000000000000000000000000000000000000000000000000000000000c96;
    3e1af419a269a5f866a7d3c25c3df80ae979259373ff2b182f49d4ce7e1bbc8b;
    800000000000000000000000000000015f700cfff1a624e5e497161bcc8a198f;
    1;
    3fa8124359f96680b83d1c3eb2c070e5c545c9858d03ecfb744bf8d717717efc;
""")
_CRYPTOPRO_C = _curve("""
    9b9f605f5a858107ab1ec85e6b41c8aacf846e86789051d37998f7b9022d759b;
    9b9f605f5a858107ab1ec85e6b41c8aacf846e86789051d37998f7b9022d7598;
    805a;
    9b9f605f5a858107ab1ec85e6b41c8aa582ca3511eddfb74f02f3a6598980bb9;
    0;
    41ece55743711a8c3cbf3783cd08c0ee4d4dc440d4641a8f366e550dfdb3bb67;
""")
_TC26_256_A = _curve("""
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffd97;
    c2173f1513981673af4892c23035a27ce25e2013bf95aa33b22c656f277e7335;
    295f9bae7428ed9ccc20e7c359a9d41a22fccd9108e17bf7ba9337a6f8ae9513;
    400000000000000000000000000000000fd8cddfc87b6635c115af556c360c67;
    91e38443a5e82c0d880923425712b2bb658b9196932e02c78b2582fe742daa28;
    32879423ab1a0375895786c4bb46e9565fde0b5344766740af268adb32322e5c;
""")
_EXAMPLE_512 = _curve("""
    4531acd1fe0023c7550d267b6b2fee80922b14b2ffb90f04d4eb7c09b5d2d15d
    f1d852741af4704a0458047e80e4546d35b8336fac224dd81664bbf528be6373;
    7;
    1cff0806a31116da29d8cfa54e57eb748bc5f377e49400fdd788b649eca1ac43
    61834013b2ad7322480a89ca58e0cf74bc9e540c2add6897fad0a3084f302adc;
    4531acd1fe0023c7550d267b6b2fee80922b14b2ffb90f04d4eb7c09b5d2d15d
    a82f2d7ecb1dbac719905c5eecc423f1d86e25edbe23c595d644aaf187e6e6df;
    24d19cc64572ee30f396bf6ebbfd7a6c5213b3b3d7057cc825f91093a68cd762
    fd60611262cd838dc6b60aa7eee804e28bc849977fac33b4b530f1b120248a9a;
    2bb312a43bd2ce6e0d020613c857acddcfbf061e91e5f2c3f32447c259f39b2c
    83ab156d77f1496bf7eb3351e1ee4e43dc1a18b91b24640b6dbb92cb1add371e;
""")
_TC26_512_A = _curve("""
    ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffdc7;
    ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffdc4;
    e8c2505dedfc86ddc1bd0b2b6667f1da34b82574761cb0e879bd081cfd0b6265
    ee3cb090f30d27614cb4574010da90dd862ef9d4ebee4761503190785a71c760;
    ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
    27e69532f48d89116ff22b8d4e0560609b4b38abfad2b85dcacdb1411f10b275;
    3;
    7503cfe87a836ae3a61b8816e25450e6ce5e1c93acf1abc1778064fdcbefa921
    df1626be4fd036e93d75e6a50e3a41e98028fe5fc235f5b889a589cb5215f2a4;
""")
_TC26_512_B = _curve("""
    8000000000000000000000000000000000000000000000000000000000000000
    000000000000000000000000000000000000000000000000000000000000006f;
    8000000000000000000000000000000000000000000000000000000000000000
    000000000000000000000000000000000000000000000000000000000000006c;
    687d1b459dc841457e3e06cf6f5e2517b97c7d614af138bcbf85dc806c4b289f
    3e965d2db1416d217f8b276fad1ab69c50f78bee1fa3106efb8ccbc7c5140116;
    8000000000000000000000000000000000000000000000000000000000000001
    49a1ec142565a545acfdb77bd9d40cfa8b996712101bea0ec6346c54374f25bd;
    2;
    1a8f7eda389b094c2c071e3647a8940f3c123b697578c213be6dd9e6c8ec7335
    dcb228fd1edf4a39152cbcaaf8c0398828041055f94ceeec7e21340780fe41bd;
""")
_TC26_512_C = _curve("""
    ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
    fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffdc7;
    dc9203e514a721875485a529d2c722fb187bc8980eb866644de41c68e1430645
    46e861c0e2c9edd92ade71f46fcf50ff2ad97f951fda9f2a2eb6546f39689bd3;
    b4c4ee28cebc6c2c8ac12952cf37f16ac7efb6a9f69f4b57ffda2e4f0de5ade0
    38cbc2fff719d2c18de0284b8bfef3b52b8cc7a5f5bf0a3c8d2319a5312557e1;
    3fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
    c98cdba46506ab004c33a9ff5147502cc8eda9e7a769a12694623cef47f023ed;
    e2e31edfc23de7bdebe241ce593ef5de2295b7a9cbaef021d385f7074cea043a
    a27272a7ae602bf2a7b9033db9ed3610c6fb85487eae97aac5bc7928c1950148;
    f5ce40d95b5eb899abbccff5911cb8577939804d6527378b8c108c3d2090ff9b
    e18e2d33e3021ed2ef32d85822423b6304f726aa854bae07d0396e9a9addc40f;
""")

#: The parameter sets by their object identifiers. Several name one curve.
CURVES = {
    "1.2.643.2.2.35.0": _EXAMPLE_256,
    "1.2.643.2.2.35.1": _CRYPTOPRO_A,
    "1.2.643.2.2.35.2": _CRYPTOPRO_B,
    "1.2.643.2.2.35.3": _CRYPTOPRO_C,
    "1.2.643.2.2.36.0": _CRYPTOPRO_A,
    "1.2.643.2.2.36.1": _CRYPTOPRO_C,
    "1.2.643.7.1.2.1.1.1": _TC26_256_A,
    "1.2.643.7.1.2.1.1.2": _CRYPTOPRO_A,
    "1.2.643.7.1.2.1.1.3": _CRYPTOPRO_B,
    "1.2.643.7.1.2.1.1.4": _CRYPTOPRO_C,
    "1.2.643.7.1.2.1.2.0": _EXAMPLE_512,
    "1.2.643.7.1.2.1.2.1": _TC26_512_A,
    "1.2.643.7.1.2.1.2.2": _TC26_512_B,
    "1.2.643.7.1.2.1.2.3": _TC26_512_C,
}
