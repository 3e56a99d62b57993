// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice The twisted Edwards curve `168700·x² + y² = 1 + 168696·x²·y²` over BN254's scalar field.
library BabyJubjub {
    uint256 internal constant FIELD = 21888242871839275222246405745257275088548364400416034343698204186575808495617;
    uint256 private constant ORDER = 2736030358979909402780800718157159386076813972158567259200215660948447373041;
    uint256 private constant A = 168700;
    uint256 private constant D = 168696;

    /// @notice Whether `(x, y)` is a canonical point of the prime-order subgroup, other than its identity.
    function hasPrimeOrder(uint256 x, uint256 y) internal pure returns (bool) {
        if (x == 0 || x >= FIELD || y >= FIELD) return false;
        (uint256 xx, uint256 yy) = (_mul(x, x), _mul(y, y));
        if (addmod(_mul(A, xx), yy, FIELD) != addmod(1, _mul(D, _mul(xx, yy)), FIELD)) return false;

        uint256[3] memory power = [x, y, 1];
        uint256[3] memory multiple = [uint256(0), 1, 1];
        for (uint256 bits = ORDER; bits != 0; bits >>= 1) {
            if (bits & 1 == 1) _addTo(multiple, power);
            _addTo(power, power);
        }
        return multiple[0] == 0 && multiple[1] == multiple[2];
    }

    /// @dev `p += q` in projective coordinates. The law is complete on this curve, so it doubles too.
    function _addTo(uint256[3] memory p, uint256[3] memory q) private pure {
        uint256 z = mulmod(p[2], q[2], FIELD);
        uint256 xx = mulmod(p[0], q[0], FIELD);
        uint256 yy = mulmod(p[1], q[1], FIELD);
        uint256 cross = addmod(mulmod(p[0], q[1], FIELD), mulmod(p[1], q[0], FIELD), FIELD);
        uint256 twist = mulmod(D, mulmod(xx, yy, FIELD), FIELD);
        uint256 minus = addmod(mulmod(z, z, FIELD), FIELD - twist, FIELD);
        uint256 plus = addmod(mulmod(z, z, FIELD), twist, FIELD);
        p[0] = mulmod(mulmod(z, minus, FIELD), cross, FIELD);
        p[1] = mulmod(mulmod(z, plus, FIELD), addmod(yy, FIELD - mulmod(A, xx, FIELD), FIELD), FIELD);
        p[2] = mulmod(minus, plus, FIELD);
    }

    function _mul(uint256 a, uint256 b) private pure returns (uint256) {
        return mulmod(a, b, FIELD);
    }
}
