// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Each publisher's named documents, as append-only chains of versions. Names and tags are public.
abstract contract DocumentVersions {
    struct Version {
        /// Of the sealed document.
        bytes32 hash;
        /// keccak256(abi.encode(previous link, hash, publishedAt, tags)). The first follows the document's id.
        bytes32 link;
        uint64 publishedAt;
        bytes32[] tags;
    }

    uint256 public constant MAX_TAGS = 8;

    mapping(bytes32 id => Version[]) private _versions;
    mapping(address publisher => bytes32[]) private _names;

    event VersionPublished(address indexed publisher, bytes32 indexed name, uint256 number, bytes32 hash);
    event Tagged(bytes32 indexed tag, address indexed publisher, bytes32 name, uint256 number);

    error HeadMoved(bytes32 head);
    error TooManyTags(uint256 count);
    error NoSuchVersion(uint256 number);

    /// @param previous The head that this version follows, so that a retry or a second editor cannot fork it.
    function publish(bytes32 name, bytes32 previous, bytes32 hash, bytes32[] calldata tags) external {
        bytes32 id = documentId(msg.sender, name);
        (bytes32 link, uint256 count) = head(id);
        require(previous == link, HeadMoved(link));
        require(tags.length <= MAX_TAGS, TooManyTags(tags.length));
        if (count == 0) _names[msg.sender].push(name);
        uint64 publishedAt = uint64(block.timestamp);
        _versions[id].push(Version(hash, keccak256(abi.encode(previous, hash, publishedAt, tags)), publishedAt, tags));
        emit VersionPublished(msg.sender, name, count + 1, hash);
        for (uint256 i; i < tags.length; ++i) {
            emit Tagged(tags[i], msg.sender, name, count + 1);
        }
    }

    /// @param number From 1.
    function versionAt(bytes32 id, uint256 number) external view returns (Version memory) {
        _checkVersion(id, number);
        return _versions[id][number - 1];
    }

    function nameCount(address publisher) external view returns (uint256) {
        return _names[publisher].length;
    }

    function nameAt(address publisher, uint256 index) external view returns (bytes32) {
        return _names[publisher][index];
    }

    /// @notice `link` commits to every version so far.
    function head(bytes32 id) public view returns (bytes32 link, uint256 count) {
        count = _versions[id].length;
        link = count == 0 ? id : _versions[id][count - 1].link;
    }

    function documentId(address publisher, bytes32 name) public pure returns (bytes32) {
        return keccak256(abi.encode(publisher, name));
    }

    function _checkVersion(bytes32 id, uint256 number) internal view {
        require(number != 0 && number <= _versions[id].length, NoSuchVersion(number));
    }
}
