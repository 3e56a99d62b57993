// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {DepositGateway, DepositOrder} from "../../../contracts/periphery/DepositGateway.sol";
import {TestToken} from "../../../contracts/testing/TestToken.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {OddToken} from "../mocks/OddToken.sol";
import {VaultFixture} from "../vault/VaultFixture.sol";
import {SmartAccountFactory} from "../mocks/SmartAccountFactory.sol";

contract DepositGatewayTest is VaultFixture {
    uint256 private constant KEY = 0xA11CE;
    address private constant RELAYER = address(0xFEE);
    bytes32 private constant ERC6492_SUFFIX = 0x6492649264926492649264926492649264926492649264926492649264926492;

    DepositGateway private gateway;
    TestToken private usd;
    address private owner = vm.addr(KEY);

    function setUp() public override {
        super.setUp();
        gateway = DepositGateway(deployCode("DepositGateway.sol:DepositGateway", abi.encode(vault)));
        usd = TestToken(deployCode("TestToken.sol:TestToken", abi.encode("Dollar", "USD", 6)));
        usd.mint(owner, 1000);
    }

    function test_depositsByPermitAndKeepsNothing() public {
        DepositOrder memory order = _order(address(usd));
        (bytes memory signature, bytes memory permit) = (_sign(order), _permit(order));
        vm.expectEmit(address(gateway));
        emit DepositGateway.Deposited(owner, gateway.digestOf(order), address(usd), 200);
        gateway.deposit(order, signature, permit);
        assertEq(usd.balanceOf(address(vault)), 200);
        assertEq(usd.balanceOf(RELAYER), 7);
        assertEq(usd.balanceOf(owner), 793);
        assertEq(usd.balanceOf(address(gateway)), 0);
        assertEq(usd.allowance(address(gateway), address(vault)), 0);
        assertEq(usd.allowance(owner, address(gateway)), 0);
    }

    function test_refusesEveryChangeToASignedOrder() public {
        DepositOrder memory signed = _order(address(usd));
        (bytes memory signature, bytes memory permit) = (_sign(signed), _permit(signed));
        for (uint256 field; field < 9; ++field) {
            DepositOrder memory order = abi.decode(abi.encode(signed), (DepositOrder));
            if (field == 0) order.owner = PAYER;
            if (field == 1) order.token = address(coin);
            if (field == 2) order.notes[0].key += 1;
            if (field == 3) order.notes[0].blinding += 1;
            if (field == 4) (order.notes[0].amount, order.notes[1].amount) = (99, 101);
            if (field == 5) order.notes[1].ciphertext = "other";
            if (field == 6) order.fee += 1;
            if (field == 7) order.feeRecipient = PAYEE;
            if (field == 8) order.deadline += 1;
            vm.expectRevert(_error(DepositGateway.OrderNotSigned.selector, order.owner));
            gateway.deposit(order, signature, permit);
        }
        gateway.deposit(signed, signature, permit);
    }

    function test_refusesAnOrderSignedForAnotherChain() public {
        DepositOrder memory order = _order(address(usd));
        bytes memory signature = _sign(order);
        vm.chainId(5);
        vm.expectRevert(_error(DepositGateway.OrderNotSigned.selector, owner));
        gateway.deposit(order, signature, "");
    }

    function test_refusesAReplay() public {
        DepositOrder memory order = _approved();
        bytes memory signature = _sign(order);
        gateway.deposit(order, signature, "");
        vm.expectRevert(_error(DepositGateway.OrderUsed.selector, uint256(gateway.digestOf(order))));
        gateway.deposit(order, signature, "");
    }

    function test_refusesAnOrderPastItsDeadline() public {
        DepositOrder memory order = _approved();
        bytes memory signature = _sign(order);
        vm.warp(order.deadline + 1);
        vm.expectRevert(_error(DepositGateway.OrderExpired.selector, order.deadline));
        gateway.deposit(order, signature, "");
        vm.warp(order.deadline);
        gateway.deposit(order, signature, "");
    }

    function test_onlyTheOwnerCancels() public {
        DepositOrder memory order = _approved();
        bytes memory signature = _sign(order);
        vm.expectRevert(_error(DepositGateway.NotOrderOwner.selector, address(this)));
        gateway.cancel(order);
        vm.prank(owner);
        gateway.cancel(order);
        vm.expectRevert(_error(DepositGateway.OrderUsed.selector, uint256(gateway.digestOf(order))));
        gateway.deposit(order, signature, "");
    }

    function test_refusesAFeeThatWouldStayInTheGateway() public {
        DepositOrder memory order = _approved();
        order.feeRecipient = address(gateway);
        bytes memory signature = _sign(order);
        vm.expectRevert(DepositGateway.FeeToGateway.selector);
        gateway.deposit(order, signature, "");
    }

    function test_survivesAPermitThatWasUsedFirst() public {
        DepositOrder memory order = _order(address(usd));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(KEY, _permitDigest(order));
        usd.permit(owner, address(gateway), 207, order.deadline, v, r, s);
        gateway.deposit(order, _sign(order), abi.encodePacked(r, s, v));
        assertEq(usd.balanceOf(address(vault)), 200);
    }

    function test_offersAPermitOfAnotherLengthAsBytes() public {
        DepositOrder memory order = _approved();
        bytes memory signature = _sign(order);
        string memory form = "permit(address,address,uint256,uint256,bytes)";
        vm.expectCall(address(usd), abi.encodeWithSignature(form, owner, gateway, 207, order.deadline, hex"1234"));
        gateway.deposit(order, signature, hex"1234");
    }

    function test_asksTheRulesAboutTheOwner() public {
        MockEngine engine = _bind(address(usd), false);
        DepositOrder memory order = _approved();
        for (uint256 i; i < order.notes.length; ++i) {
            order.notes[i].blinding = uint160(address(engine));
        }
        bytes memory signature = _sign(order);
        engine.deny(owner);
        vm.expectRevert(abi.encodeWithSelector(MockEngine.Denied.selector, owner, 0, 200));
        gateway.deposit(order, signature, "");
        engine.deny(PAYEE);
        gateway.deposit(order, signature, "");
    }

    function testFuzz_passesOnWhatArrivesOfAnOddToken(uint16 feeBps, uint64 stray) public {
        (OddToken odd,) = _newCoin();
        odd.setFee(bound(feeBps, 0, 5000));
        odd.setAnswer(OddToken.Answer.Nothing);
        odd.mint(owner, 1000);
        odd.mint(address(gateway), stray);
        vm.prank(owner);
        odd.approve(address(gateway), 207);
        DepositOrder memory order = _order(address(odd));
        gateway.deposit(order, _sign(order), "");
        assertEq(odd.balanceOf(owner), 793);
        assertEq(odd.balanceOf(address(gateway)), stray);
        assertEq(odd.allowance(address(gateway), address(vault)), 0);
        assertGe(odd.balanceOf(address(vault)), 50);
    }

    function test_aSmartAccountSignsBeforeAndAfterItIsDeployed() public {
        SmartAccountFactory factory = new SmartAccountFactory();
        bytes memory create = abi.encodeCall(factory.create, (owner, IERC20(address(usd)), address(gateway)));
        uint256 before = vm.snapshotState();
        address account = factory.create(owner, IERC20(address(usd)), address(gateway));
        vm.revertToState(before);
        usd.mint(account, 1000);

        for (uint256 i; i < 3; ++i) {
            DepositOrder memory order = _order(address(usd));
            order.owner = account;
            bytes memory signature = _sign(order);
            gateway.deposit(order, i < 2 ? _wrap(address(factory), create, signature) : signature, "");
        }
        assertEq(usd.balanceOf(address(vault)), 600);
    }

    function test_aDeploymentCallCannotUseTheGatewaysApprovals() public {
        _approved();
        DepositOrder memory order = _order(address(usd));
        order.owner = address(0xACC);
        bytes memory take = abi.encodeCall(IERC20.transferFrom, (owner, order.owner, 1000));
        // An account that accepts any signature once it holds the tokens, so that a theft would not be undone.
        vm.etch(order.owner, hex"00");
        bytes[] memory answers = new bytes[](2);
        (answers[0], answers[1]) = (abi.encode(bytes4(0)), abi.encode(bytes4(0x1626ba7e)));
        vm.mockCalls(order.owner, abi.encodePacked(bytes4(0x1626ba7e)), answers);
        usd.mint(order.owner, 207);
        vm.prank(order.owner);
        usd.approve(address(gateway), 207);

        vm.expectCall(address(usd), take);
        gateway.deposit(order, _wrap(address(usd), take, ""), "");
        assertEq(usd.balanceOf(owner), 1000);
    }

    function _order(address token) private returns (DepositOrder memory) {
        return DepositOrder({
            owner: owner, token: token, notes: _notes(2, 100), fee: 7, feeRecipient: RELAYER, deadline: 1_800_000_900
        });
    }

    function _approved() private returns (DepositOrder memory) {
        vm.prank(owner);
        usd.approve(address(gateway), type(uint256).max);
        return _order(address(usd));
    }

    function _sign(DepositOrder memory order) private view returns (bytes memory) {
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(KEY, gateway.digestOf(order));
        return abi.encodePacked(r, s, v);
    }

    function _permit(DepositOrder memory order) private view returns (bytes memory) {
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(KEY, _permitDigest(order));
        return abi.encodePacked(r, s, v);
    }

    function _permitDigest(DepositOrder memory order) private view returns (bytes32) {
        bytes32 kind = keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");
        bytes32 message = keccak256(abi.encode(kind, owner, gateway, 207, usd.nonces(owner), order.deadline));
        return keccak256(abi.encodePacked("\x19\x01", usd.DOMAIN_SEPARATOR(), message));
    }

    function _wrap(address factory, bytes memory data, bytes memory signature) private pure returns (bytes memory) {
        return abi.encodePacked(abi.encode(factory, data, signature), ERC6492_SUFFIX);
    }
}
