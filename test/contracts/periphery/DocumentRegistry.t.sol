// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {Test} from "forge-std/Test.sol";
import {DocumentRegistry} from "../../../contracts/periphery/documents/DocumentRegistry.sol";
import {DocumentVersions} from "../../../contracts/periphery/documents/DocumentVersions.sol";

contract PlainPass is ERC20("Pass", "PASS") {
    constructor(address holder) {
        _mint(holder, 100);
    }
}

contract BurnablePass is PlainPass, ERC20Burnable {
    constructor(address holder) PlainPass(holder) {}
}

contract TaxedPass is PlainPass {
    constructor(address holder) PlainPass(holder) {}

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        return super.transferFrom(from, to, amount - 1);
    }
}

contract DocumentRegistryTest is Test {
    bytes32 private constant NAME = "prospectus";

    address private reader = makeAddr("reader");
    DocumentRegistry private registry = new DocumentRegistry();
    bytes32 private id = registry.documentId(address(this), NAME);
    DocumentRegistry.Price private offer;

    function setUp() public {
        registry.publish(NAME, id, "first", new bytes32[](0));
    }

    function test_chainsEachVersionToTheOneBefore() public {
        bytes32[] memory tags = new bytes32[](1);
        tags[0] = "final";
        (bytes32 first,) = registry.head(id);
        registry.publish(NAME, first, "second", tags);
        (bytes32 link, uint256 count) = registry.head(id);
        DocumentVersions.Version memory second = registry.versionAt(id, 2);
        assertEq(count, 2);
        assertEq(second.hash, "second");
        assertEq(second.tags, tags);
        assertEq(link, keccak256(abi.encode(first, second.hash, vm.getBlockTimestamp(), tags)));
        assertEq(registry.nameCount(address(this)), 1);
    }

    function test_refusesAForkAndTooManyTags() public {
        (bytes32 link,) = registry.head(id);
        vm.expectRevert(abi.encodeWithSelector(DocumentVersions.HeadMoved.selector, link));
        registry.publish(NAME, id, "second", new bytes32[](0));
        vm.expectRevert(abi.encodeWithSelector(DocumentVersions.TooManyTags.selector, 9));
        registry.publish(NAME, link, "second", new bytes32[](9));
    }

    function test_aStrangerReachesOnlyItsOwnDocumentOfThatName() public {
        _ask(new BurnablePass(reader));
        (bytes32 link,) = registry.head(id);
        bytes32 own = registry.documentId(reader, NAME);
        vm.startPrank(reader);
        vm.expectRevert(abi.encodeWithSelector(DocumentVersions.HeadMoved.selector, own));
        registry.publish(NAME, link, "second", new bytes32[](0));
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.RequestNotOpen.selector, 0));
        registry.deliverKey(NAME, 0, "key");
        vm.expectRevert(abi.encodeWithSelector(DocumentVersions.NoSuchVersion.selector, 1));
        registry.postKey(NAME, 1, "key");
        registry.setAllowed(NAME, reader, true);
        assertFalse(registry.isAllowed(id, reader));
    }

    function test_deliversByTheAllowlistWhileTheAccountIsOnIt() public {
        bytes memory notAllowed = abi.encodeWithSelector(DocumentRegistry.NotAllowed.selector, reader);
        vm.expectRevert(notAllowed);
        _request();
        registry.setAllowed(NAME, reader, true);
        _request();
        _request();
        registry.deliverKey(NAME, 0, "key");
        assertEq(registry.keyAt(id, 1, 0), "key");
        registry.setAllowed(NAME, reader, false);
        vm.expectRevert(notAllowed);
        registry.deliverKey(NAME, 1, "key");
    }

    function test_burnsTheTokenOnceOnDelivery() public {
        ERC20 pass = _ask(new BurnablePass(reader));
        _request();
        assertEq(pass.totalSupply(), 100);
        registry.deliverKey(NAME, 0, "key");
        assertEq(pass.totalSupply(), 90);
        assertEq(pass.balanceOf(address(registry)), 10);
        bytes memory closed = abi.encodeWithSelector(DocumentRegistry.RequestNotOpen.selector, 0);
        vm.expectRevert(closed);
        registry.deliverKey(NAME, 0, "key");
        skip(8 days);
        vm.expectRevert(closed);
        registry.refund(id, 0);
    }

    function test_sendsATokenWithNoBurnToTheDeadAddress() public {
        ERC20 pass = _ask(new PlainPass(reader));
        registry.deliverKey(NAME, 0, "key");
        assertEq(pass.balanceOf(address(0xdEaD)), 10);
    }

    function test_refundsOnceAndOnlyWhenDeliveryIsOver() public {
        ERC20 pass = _ask(new BurnablePass(reader));
        uint64 deadline = registry.requestAt(id, 0).deadline;
        vm.warp(deadline);
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.RefundTooEarly.selector, deadline));
        registry.refund(id, 0);
        vm.warp(deadline + 1);
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.DeliveryTooLate.selector, deadline));
        registry.deliverKey(NAME, 0, "key");
        registry.refund(id, 0);
        assertEq(pass.balanceOf(reader), 100);
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.RequestNotOpen.selector, 0));
        registry.refund(id, 0);
    }

    function test_refusesAPriceThatTheReaderDidNotSee() public {
        DocumentRegistry.Price memory raised = DocumentRegistry.Price({token: _ask(new PlainPass(reader)), amount: 50});
        registry.setPrice(NAME, raised);
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.PriceDiffers.selector, raised));
        _request();
    }

    function test_refusesATokenThatArrivesShort() public {
        _price(new TaxedPass(reader));
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.TokenShortfall.selector, 9));
        _request();
    }

    function test_refusesAMissingVersionAndAnOversizedKey() public {
        vm.expectRevert(abi.encodeWithSelector(DocumentVersions.NoSuchVersion.selector, 2));
        registry.requestKey(id, 2, "address", offer);
        vm.expectRevert(abi.encodeWithSelector(DocumentRegistry.TooManyBytes.selector, 257));
        registry.postKey(NAME, 1, new bytes(257));
    }

    function _price(ERC20 pass) private {
        offer = DocumentRegistry.Price({token: pass, amount: 10});
        registry.setPrice(NAME, offer);
        vm.prank(reader);
        pass.approve(address(registry), 100);
    }

    function _ask(ERC20 pass) private returns (ERC20) {
        _price(pass);
        _request();
        return pass;
    }

    function _request() private {
        vm.prank(reader);
        registry.requestKey(id, 1, "address", offer);
    }
}
