// SPDX-License-Identifier: MIT
// Each function whose name ends in Wrong has a false claim.
pragma solidity >=0.8.0;

contract Claims {
    uint8 level;
    mapping(address => uint256) credit;

    function raise() public {
        if (level < 5) level += 1;
    }

    function bounded() public view {
        assert(level <= 5);
    }

    function lowWrong() public view {
        assert(level < 2);
    }

    function larger(uint256 a, uint256 b) public pure returns (uint256 c) {
        c = a > b ? a : b;
        assert(c >= a && c >= b);
    }

    function grantWrong(address a, address b) public {
        credit[a] = 1;
        credit[b] = 2;
        assert(credit[b] == 2);
        assert(credit[a] == 1);
    }
}
