"""No use of the API may crash the interpreter or leak."""

import contextlib
import copy
import ctypes
import gc
import os
import pickle
import signal
import threading

import pytest
from saved_forms import TOWN
from support import BUILD, run

import libges


def test_a_substation_keeps_a_dropped_network_alive():
    place = libges.read(TOWN).substation("T0-1")
    gc.collect()
    assert place["r_earth_ohm"] == 7.26
    assert place.cables[0]["length_m"] == 406.6


def test_a_removal_reaches_every_holder_and_a_new_one_is_not_confused_with_it():
    network = libges.Network()
    first, again = network.add_substation("A"), network.substation("A")
    first.remove()
    newer = network.add_substation("B")  # very likely at the same address
    for use in (lambda: again.id, again.remove, lambda: first.cables):
        with pytest.raises(libges.ClosedError):
            use()
    assert (newer.id, repr(first)) == ("B", "<Substation, gone>")


def test_a_closed_network_refuses_and_its_result_stays():
    with libges.read(TOWN) as network:
        cable, result = network.cable("C1"), network.assess()
    for use in (network.assess, network.copy, lambda: cable["to"], lambda: network.substations):
        with pytest.raises(libges.ClosedError):
            use()
    network.close()
    assert len(result.plot_map().collections) == 4


def test_copying_never_shares_c_memory():
    network = libges.read(TOWN)
    twin = copy.deepcopy(network)
    for thing in (network, network.cable("C1"), network.assess()):
        with pytest.raises(TypeError):
            pickle.dumps(thing)
    with pytest.raises(TypeError):
        copy.copy(network.cable("C1"))
    network.close()
    assert twin.cable("C1")["length_m"] == 406.6


def test_a_value_that_closes_the_network_as_it_converts():
    network = libges.read(TOWN)

    class Sly:
        def __float__(self):
            network.close()
            return 1.0

    with pytest.raises(libges.ClosedError):
        network.substation("T0-1")["r_earth_ohm"] = Sly()


def test_edits_and_a_close_from_another_thread_during_runs():
    network, stop, areas = libges.read(TOWN), threading.Event(), []

    def edit():
        while not stop.is_set():
            network.add_cable(
                network.add_substation("new", kind="joint"), "T0-1", 5, id="new"
            ).remove()
            network.substation("new").remove()
        network.close()

    editor = threading.Thread(target=edit)
    editor.start()
    with contextlib.suppress(libges.ClosedError):
        while True:
            areas.append(network.assess().areas)
            if len(areas) == 30:
                stop.set()
    stop.set()
    editor.join()
    assert len(areas) >= 30
    assert set(areas) == {2}


def test_ctrl_c_stops_a_long_sweep(tmp_path):
    run(BUILD / "tests/bench/make_towns", tmp_path, 1, 100000, 1)
    network, heard = libges.read(tmp_path), []

    def interrupt(fraction):
        heard.append(fraction)
        if len(heard) == 1:
            threading.Timer(0.02, os.kill, [os.getpid(), signal.SIGINT]).start()

    with pytest.raises(KeyboardInterrupt):
        network.simulate(progress=interrupt, threads=1)
    assert max(heard) < 1
    assert not [thread for thread in threading.enumerate() if thread.name == "libges"]


def test_nothing_leaks():
    class Heap(ctypes.Structure):
        _fields_ = [(name, ctypes.c_size_t) for name in "abcdefghij"]

    measure = ctypes.CDLL(None).mallinfo2
    measure.restype = Heap

    def bytes_in_use(rounds):
        for _ in range(rounds):
            network = libges.read(TOWN)
            network.assess().report()
            network.simulate("T0-1").to_pandas()
            for _ in range(20):
                with contextlib.suppress(libges.GesError):
                    network.assess(edition=1)
        gc.collect()
        heap = measure()
        return heap.e + heap.h  # mapped blocks, and the rest

    before = bytes_in_use(10)
    assert bytes_in_use(100) - before < 300_000  # one lost error a round would be 2 MB
