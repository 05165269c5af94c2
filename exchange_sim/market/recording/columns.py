"""Which column holds what: our own headings, the usual others, and those of Cboe DataShop and Databento."""

import re
from collections.abc import Mapping

from exchange_sim.model.errors import InputError, quoted, unknown

# Each field answers to its own name, and failing that to the first of these that the file has.
FIELDS = {
    "time": "ts_recv quote_datetime timestamp datetime quote_time trade_time ts_event",
    "date": "quote_date trade_date",
    "symbol": "option_symbol osi osi_symbol occ_symbol raw_symbol series contract",
    "root": "option_root underlying_symbol underlying",
    "expiry": "expiration expiration_date expiry_date",
    "strike": "strike_price",
    "put_call": "option_type call_put right cp_flag",
    "event": "action record_type kind",
    "market": "",
    "bid": "best_bid bid_px_00 bid_price bid_px",
    "bid_qty": "bid_size best_bid_size bid_sz_00 bid_sz",
    "ask": "best_ask ask_px_00 ask_price ask_px offer",
    "ask_qty": "ask_size best_ask_size ask_sz_00 ask_sz offer_size",
    "trade_price": "",
    "trade_qty": "trade_size",
    "price": "limit limit_price",
    "qty": "size quantity order_qty",
    "firm": "",
    "id": "order_id cl_ord_id",
    "side": "",
    "stop": "stop_price stop_px",
    "tif": "time_in_force",
    "capacity": "",
}
# Read where a vendor's file has them, but not for users to map.
VENDOR_FIELDS = {"rtype": "", "voided": "canceled_trade_condition_id"}
SERIES_PARTS = ("root", "expiry", "strike", "put_call")
NUMBERS = ("strike", "bid", "bid_qty", "ask", "ask_qty", "trade_price", "trade_qty", "price", "qty", "stop")
DATES = ("time", "date", "expiry")
# In DataShop's trades, this is followed by a varying number of cells that quote single exchanges.
OPEN_END = "numberofexchanges"

Columns = dict[str, int]


def spelled(heading: str) -> str:
    """`Bid Size`, `bidSize` and `bid_size` are one heading."""
    return re.sub(r"[\W_]", "", heading.casefold())


def check_mapping(mapping: Mapping[str, str]) -> dict[str, str]:
    fields = {spelled(field): field for field in FIELDS}
    for field in mapping:
        if spelled(field) not in fields:
            raise InputError(f"columns: {unknown('field', field, FIELDS)}")
    return {fields[spelled(field)]: heading for field, heading in mapping.items()}


def find_columns(headings: list[str], mapping: Mapping[str, str]) -> Columns:
    names = [spelled(each) for each in headings]
    if OPEN_END in names:
        del names[names.index(OPEN_END) :]
    columns = {field: names.index(spelled(name)) for field, name in mapping.items() if spelled(name) in names}

    def take(field: str, choices: str) -> None:
        found = [names.index(name) for name in map(spelled, choices.split()) if name in names]
        if free := [index for index in found if index not in columns.values()]:
            columns.setdefault(field, free[0])

    for field, others in (FIELDS | VENDOR_FIELDS).items():
        take(field, f"{field} {others}")
    take("put_call" if "strike" in columns and "put_call" not in columns else "event", "type")
    if "time" not in columns and "date" in columns:
        columns["time"] = columns.pop("date")
    return columns


def fault_in(columns: Columns, headings: list[str]) -> str | None:
    """Why a recording cannot be read with these columns, if so."""
    has_series = "symbol" in columns or all(part in columns for part in SERIES_PARTS)
    has_content = any(field in columns for field in ("bid", "ask", "trade_price", "price", "id"))
    needs = {
        "time": "time" in columns,
        "symbol (or root, expiry, strike and put_call)": has_series,
        "bid and ask, a trade's price, or an order's id": has_content,
        "bid": "bid" in columns or not {"ask", "bid_qty"} & {*columns},
        "ask": "ask" in columns or not {"bid", "ask_qty"} & {*columns},
    }
    if missing := next((need for need, is_met in needs.items() if not is_met), None):
        field, found = missing.split()[0], ", ".join(map(quoted, headings[:30]))
        return (
            f"no column for {missing} among {found}; name it with --column {field}=HEADING "
            f"(in a scenario, columns: {{{field}: HEADING}})"
        )
    names = [spelled(each) for each in headings]
    twice = next((headings[index] for index in columns.values() if names.count(names[index]) > 1), None)
    return f"two columns have the heading {quoted(twice)}" if twice and OPEN_END not in names else None
