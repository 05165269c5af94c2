"""Framing and parsing, however the bytes are cut and whatever is done to them."""

import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exchange_sim.gateways.fix.decoding import decode
from exchange_sim.gateways.fix.framing import Framer, Garbled, checksum
from exchange_sim.gateways.fix.masking import masked
from exchange_sim.gateways.fix.parsing import Parser
from tests.gateways.fix.wire import OPTION, Writer, cancel, framed, order, replace

LIMIT = 2000
SEEDED = settings(max_examples=200, derandomize=True, database=None, deadline=None)
BLANKS = (34, 52, 11, 41, 37, 38, 44, 60)

writer = Writer()
FRAMES = [
    writer.frame(each, sent_at="20270115-08:00:00.000")
    for each in (
        "35=A|98=0|108=30|554=sesame",
        order("A"),
        order("B", more="354=12|355=8=FIX|10=000"),
        order("C", more="58=" + "\xff" * 700),
        replace("D", "A"),
        cancel("E", "D"),
        f"35=V|262=1|263=1|267=2|269=0|269=1|146=1|{OPTION}",
        f"35=i|117=Q|296=1|302=1|295=1|299=1|{OPTION}|132=1|134=5",
    )
]


def fed(pieces):
    framer = Framer(LIMIT)
    return [each for piece in pieces for each in framer.feed(piece)]


@pytest.mark.parametrize("frame", FRAMES)
def test_a_frame_whole_a_byte_at_a_time_and_with_trailing_bytes(frame):
    assert fed([frame]) == [frame]
    assert fed(bytes([each]) for each in frame) == [frame]
    assert fed([frame + frame[:25]]) == [frame]
    assert fed([frame + b"\r\n", frame])[::2] == [frame, frame]
    assert Parser().parse(frame).fault is None


@pytest.mark.parametrize("size", [0, 1, 255, 256, 257, 512, 513, 5000])
def test_the_checksum_is_the_sum_of_the_bytes(size):
    assert checksum(b"\xff" * size) == 255 * size % 256


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"8=FIX.4.2|9=5|35=0|10=161|", "the byte 0x01"),
        (b"\x16\x03\x01\x02\x00", "TLS"),
        (framed("35=0", checksum="001"), "CheckSum (10) is 001, but the bytes sum to 161"),
        (framed("35=0|112=abc", length=5), "BodyLength (9)"),
    ],
)
def test_garbled_bytes_come_with_advice(data, advice):
    assert advice in fed([data])[0].why


@pytest.mark.parametrize("start", [b"", b"8=FIX", b"8=FIX.4.2\x019=", b"8=FIX.4.2\x019=1900\x0135="])
def test_an_endless_stream_takes_bounded_memory(start):
    framer, piece = Framer(LIMIT), b"1" * 10_000
    framer.feed(start)
    tracemalloc.start()
    for _ in range(200):
        framer.feed(piece)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


@st.composite
def mutated(draw, data):
    data = bytearray(draw(data))
    pieces = st.binary(max_size=3) | st.sampled_from(
        [b"\x01", b"=", b"8=FIX", b"9", b"-", b".", b"\x0144=", b"\x0134="]
    )
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data[at : at + draw(st.integers(0, 4))] = draw(pieces)
    return bytes(data)


@SEEDED
@given(mutated(st.just(b"".join(FRAMES))), st.integers(1, 300))
def test_the_same_frames_are_found_however_a_mutated_stream_is_cut(stream, size):
    whole, cut = fed([stream]), fed(stream[at : at + size] for at in range(0, len(stream), size))
    if not any(isinstance(each, Garbled) and each.fatal for each in whole):
        assert [each for each in cut if isinstance(each, bytes)] == [
            each for each in whole if isinstance(each, bytes)
        ]


@SEEDED
@given(mutated(st.sampled_from([each[each.index(b"35=") + 3 : -7] for each in FRAMES])))
def test_a_parser_that_has_learnt_the_layouts_agrees_with_a_new_one(body):
    frame = framed("35=" + body.decode("latin-1"))
    practised = Parser()
    for each in FRAMES:
        practised.parse(each)

    def seen(message):
        printed = {tag: value for tag, value in message.fields.items() if tag not in BLANKS}
        blanks = message.number, message.sent_at, message.id, message.orig_id, message.qty, message.price
        return printed, blanks, str(message.fault)

    assert seen(practised.parse(frame)) == seen(Parser().parse(frame))
    assert decode(frame.decode("latin-1"))[0] == (8, "BeginString", "FIX.4.2", "")


def test_orders_that_differ_only_in_their_blanks_share_their_fields():
    parser = Parser()
    _, second, third = (parser.parse(writer.frame(order(n, qty=n, price=f"2.{n}"))) for n in (1, 2, 3))
    assert second.fields is third.fields
    assert (third.id, third.qty, third.price, third.fields[54]) == ("3", "3", "2.3", "1")


def test_a_message_is_decoded_into_names_and_meanings():
    assert decode("35=8|150=D|9690=2.30|20001=x|") == [
        (35, "MsgType", "8", "ExecutionReport"),
        (150, "ExecType", "D", "restated"),
        (9690, "WorkingPrice", "2.30", ""),
        (20001, "", "x", ""),
    ]


@pytest.mark.parametrize(
    ("sent", "shown"),
    [
        (b"35=A\x01554=se|same\x0110=000\x01", b"35=A\x01554=***\x0110=000\x01"),
        (b"35=A\x0195=7\x0196=se\x011=me\x0198=0\x01", b"35=A\x0195=7\x0196=***\x0198=0\x01"),
        (b"35=A\x0196=sesame\x01554=ses", b"35=A\x0196=***\x01554=***"),
        (b"35=A|554=sesame|10=000|", b"35=A|554=***"),
        (b"35=i\x01296=1\x01", b"35=i\x01296=1\x01"),
    ],
)
def test_passwords_are_masked(sent, shown):
    assert masked(sent) == shown
