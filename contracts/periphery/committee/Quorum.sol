// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Bls} from "./Bls.sol";

struct Member {
    bytes blsKey;
    /// Its share of the auditor key, times Base8.
    uint256[2] publicShare;
}

/// @notice The outcome of one ceremony. The signers who install it vouch that the shares fit the key.
struct Roster {
    uint256[2] key;
    /// Of the group file.
    bytes32 fingerprint;
    uint8 threshold;
    Member[] members;
}

struct Call {
    address target;
    bytes data;
    uint256 nonce;
    uint64 deadline;
}

/// @notice Who the members are, and whether enough of them have signed a call.
abstract contract Quorum {
    uint256 public constant MAX_MEMBERS = 32;
    bytes32 private constant CALL_TAG = keccak256("sotto/1/committee/call");

    /// @notice The nonce that the next call to each target must carry.
    mapping(address target => uint256) public nonces;
    Roster[] private _rosters;
    uint256 private _current;

    event RosterInstalled(bytes32 indexed fingerprint, uint8 threshold, uint256 memberCount);

    error BlsPrecompilesMissing();
    error InvalidThreshold(uint256 threshold, uint256 memberCount);
    error RogueKey(uint256 member);
    error DuplicateKey(uint256 member);
    error SignatureReplayed(uint256 nonce);
    error NonceNotReached(uint256 nonce, uint256 next);
    error CallExpired(uint64 deadline);
    error UnknownSigner(uint256 signers);
    error BelowThreshold(uint256 signerCount, uint8 threshold);
    error InvalidSignature();

    constructor() {
        require(Bls.isAvailable(), BlsPrecompilesMissing());
    }

    function roster() external view returns (Roster memory) {
        return _roster();
    }

    /// @notice What members sign.
    function digestOf(Call calldata call) public view returns (bytes32) {
        bytes memory fields =
            abi.encode(CALL_TAG, block.chainid, this, call.target, call.nonce, call.deadline, keccak256(call.data));
        return keccak256(fields);
    }

    /// @param signers Bit `i` is set if member `i` signed.
    function _authorize(Call calldata call, uint256 signers, bytes calldata signature) internal {
        uint256 next = nonces[call.target]++;
        require(call.nonce >= next, SignatureReplayed(call.nonce));
        require(call.nonce == next, NonceNotReached(call.nonce, next));
        // Deadlines are hours away, so a validator's few seconds of leeway do not matter.
        // forge-lint: disable-next-line(block-timestamp)
        require(block.timestamp <= call.deadline, CallExpired(call.deadline));

        Roster storage current = _roster();
        require(signers >> current.members.length == 0, UnknownSigner(signers));
        bytes memory key = new bytes(128);
        uint256 count;
        for (uint256 i; signers >> i != 0; ++i) {
            if ((signers >> i) & 1 == 0) continue;
            key = Bls.addKeys(key, current.members[i].blsKey);
            ++count;
        }
        require(count >= current.threshold, BelowThreshold(count, current.threshold));
        require(Bls.verify(key, digestOf(call), signature), InvalidSignature());
    }

    /// @dev Without a proof of possession, one member could choose a key that cancels the others' in a sum.
    function _store(Roster memory next, bytes[] memory possessions) internal returns (uint256 id) {
        uint256 count = next.members.length;
        require(
            next.threshold >= 2 && next.threshold <= count && count <= MAX_MEMBERS,
            InvalidThreshold(next.threshold, count)
        );
        id = _rosters.length;
        Roster storage stored = _rosters.push();
        (stored.key, stored.fingerprint, stored.threshold) = (next.key, next.fingerprint, next.threshold);
        for (uint256 i; i < count; ++i) {
            bytes memory blsKey = next.members[i].blsKey;
            require(i < possessions.length && Bls.verifyPossession(blsKey, possessions[i]), RogueKey(i));
            for (uint256 j; j < i; ++j) {
                require(keccak256(blsKey) != keccak256(next.members[j].blsKey), DuplicateKey(i));
            }
            stored.members.push(next.members[i]);
        }
    }

    function _install(uint256 id) internal {
        _current = id;
        Roster storage current = _rosters[id];
        emit RosterInstalled(current.fingerprint, current.threshold, current.members.length);
    }

    function _roster() internal view returns (Roster storage) {
        return _rosters[_current];
    }

    function _rosterAt(uint256 id) internal view returns (Roster storage) {
        return _rosters[id];
    }
}
