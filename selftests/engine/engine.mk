# SPDX-License-Identifier: GPL-2.0

ORACLE_TEST := build/asan/selftests/engine/peers_test
$(ORACLE_TEST).o: EXTRA_FLAGS = $(PEER_FLAGS)
$(ORACLE_TEST).o: build/peer/include/linux/bch.h | build/deps/test
$(ORACLE_TEST): build/asan/peer/bch.o
$(ORACLE_TEST): private EXTRA_LIBS = -lfec
