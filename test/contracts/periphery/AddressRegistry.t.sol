// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {Test} from "forge-std/Test.sol";
import {AddressRegistry} from "../../../contracts/periphery/AddressRegistry.sol";

contract OneOwnerAccount is IERC1271 {
    address private _owner;

    constructor(address owner) {
        _owner = owner;
    }

    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        return ECDSA.recover(digest, signature) == _owner ? IERC1271.isValidSignature.selector : bytes4(0);
    }
}

contract AddressRegistryTest is Test {
    uint256 private constant KEY = 0xA11;
    uint256 private constant DEADLINE = 1000;
    string private constant FIRST = "sotto1first";
    string private constant SECOND = "sotto1second";

    AddressRegistry private registry = new AddressRegistry();
    address private payee = vm.addr(KEY);

    function test_registersChangesAndEnds() public {
        assertEq(registry.addressOf(payee), "");
        vm.startPrank(payee);
        vm.expectEmit();
        emit AddressRegistry.Registered(payee, FIRST);
        registry.register(FIRST);
        assertEq(registry.addressOf(payee), FIRST);
        registry.register(SECOND);
        assertEq(registry.addressOf(payee), SECOND);
        registry.register("");
        assertEq(registry.addressOf(payee), "");
        assertEq(registry.size(), 1);
    }

    function test_takesASignatureOnce() public {
        bytes memory signature = _sign(KEY, payee);
        registry.registerFor(payee, FIRST, DEADLINE, signature);
        assertEq(registry.addressOf(payee), FIRST);
        _expectNotSigned(payee, FIRST, DEADLINE, signature);
    }

    function test_takesASmartAccountsSignature() public {
        address account = address(new OneOwnerAccount(payee));
        _expectNotSigned(account, FIRST, DEADLINE, _sign(KEY + 1, account));
        registry.registerFor(account, FIRST, DEADLINE, _sign(KEY, account));
        assertEq(registry.addressOf(account), FIRST);
    }

    function test_takesTheKeyOfAnAccountThatHasCode() public {
        vm.etch(payee, hex"fe");
        registry.registerFor(payee, FIRST, DEADLINE, _sign(KEY, payee));
        assertEq(registry.addressOf(payee), FIRST);
    }

    function test_refusesWhatWasNotSigned() public {
        bytes memory signature = _sign(KEY, payee);
        _expectNotSigned(payee, SECOND, DEADLINE, signature);
        _expectNotSigned(payee, FIRST, DEADLINE + 1, signature);
        _expectNotSigned(payee, FIRST, DEADLINE, _sign(KEY + 1, payee));
        _expectNotSigned(address(0), FIRST, DEADLINE, new bytes(65));
        _expectNotSigned(address(new OneOwnerAccount(payee)), FIRST, DEADLINE, signature);
    }

    function test_refusesASignatureForAnotherRegistryOrChain() public {
        bytes memory signature = _sign(KEY, payee);
        AddressRegistry signedFor = registry;
        registry = new AddressRegistry();
        _expectNotSigned(payee, FIRST, DEADLINE, signature);
        registry = signedFor;
        vm.chainId(5);
        _expectNotSigned(payee, FIRST, DEADLINE, signature);
    }

    function test_refusesAnExpiredSignature() public {
        bytes memory signature = _sign(KEY, payee);
        vm.warp(DEADLINE + 1);
        vm.expectRevert(abi.encodeWithSelector(AddressRegistry.RegistrationExpired.selector, DEADLINE));
        registry.registerFor(payee, FIRST, DEADLINE, signature);
        vm.warp(DEADLINE);
        registry.registerFor(payee, FIRST, DEADLINE, signature);
    }

    function test_aDirectRegistrationVoidsAnUnsentSignature() public {
        bytes memory signature = _sign(KEY, payee);
        vm.prank(payee);
        registry.register(SECOND);
        _expectNotSigned(payee, FIRST, DEADLINE, signature);
    }

    function test_refusesALongAddress() public {
        registry.register(string(new bytes(160)));
        vm.expectRevert(abi.encodeWithSelector(AddressRegistry.AddressTooLong.selector, 161));
        registry.register(string(new bytes(161)));
    }

    function testFuzz_pagesHoldEachAccountInItsPlace(uint8 start, uint256 count) public {
        for (uint160 i = 0; i < 5; i++) {
            vm.prank(address(i + 100));
            registry.register(vm.toString(i));
        }
        start %= 8;
        AddressRegistry.Entry[] memory page = registry.entries(start, count);
        uint256 expected;
        for (uint160 i = start; i < 5 && expected < count; i++) {
            assertEq(page[expected].account, address(i + 100));
            assertEq(page[expected++].sottoAddress, vm.toString(i));
        }
        assertEq(page.length, expected);
    }

    function _expectNotSigned(address account, string memory to, uint256 deadline, bytes memory signature) private {
        vm.expectRevert(abi.encodeWithSelector(AddressRegistry.RegistrationNotSigned.selector, account));
        registry.registerFor(account, to, deadline, signature);
    }

    function _sign(uint256 key, address account) private view returns (bytes memory) {
        bytes memory domain = abi.encode(
            keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
            keccak256("Sotto Address Registry"),
            keccak256("1"),
            block.chainid,
            registry
        );
        bytes memory message = abi.encode(
            keccak256("Registration(address account,string sottoAddress,uint256 nonce,uint256 deadline)"),
            account,
            keccak256(bytes(FIRST)),
            registry.nonces(account),
            DEADLINE
        );
        (uint8 v, bytes32 r, bytes32 s) =
            vm.sign(key, keccak256(abi.encodePacked(hex"1901", keccak256(domain), keccak256(message))));
        return abi.encodePacked(r, s, v);
    }
}
