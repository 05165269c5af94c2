"""Every field of the dialect. Validation, the QuickFIX dictionary and the decoder all read this table."""

from typing import NamedTuple

# Tag, name, type, and each value with its meaning. An indented line goes on from the one before. A list that
# ends in `...` is open: another value is good FIX, and is for the application to refuse.
_TABLE = """
1 Account STRING
6 AvgPx PRICE
7 BeginSeqNo INT
8 BeginString STRING
9 BodyLength INT
10 CheckSum STRING
11 ClOrdID STRING
12 Commission AMT
13 CommType CHAR
14 CumQty QTY
15 Currency CURRENCY
16 EndSeqNo INT
17 ExecID STRING
18 ExecInst MULTIPLEVALUESTRING f=intermarket_sweep ...
19 ExecRefID STRING
20 ExecTransType CHAR 0=new 1=cancel 2=correct 3=status
21 HandlInst CHAR 1=automated 2=automated_with_intervention 3=manual
22 IDSource STRING
23 IOIid STRING
31 LastPx PRICE
32 LastShares QTY
34 MsgSeqNum INT
35 MsgType STRING
36 NewSeqNo INT
37 OrderID STRING
38 OrderQty QTY
39 OrdStatus CHAR 0=new 1=partially_filled 2=filled 4=cancelled 5=replaced 8=rejected
40 OrdType CHAR 1=market 2=limit 3=stop 4=stop_limit 5=market_on_close 6=with_or_without 7=limit_or_better
    8=limit_with_or_without 9=on_basis A=on_close B=limit_on_close C=forex_market D=previously_quoted
    E=previously_indicated F=forex_limit G=forex_swap H=forex_previously_quoted I=funari P=pegged
41 OrigClOrdID STRING
43 PossDupFlag BOOLEAN
44 Price PRICE
45 RefSeqNum INT
47 Rule80A CHAR C=customer U=professional F=firm B=broker_dealer J=joint_back_office M=market_maker
    N=away_market_maker L=affiliate ...
48 SecurityID STRING
49 SenderCompID STRING
50 SenderSubID STRING
52 SendingTime UTCTIMESTAMP
54 Side CHAR 1=buy 2=sell 3=buy_minus 4=sell_plus 5=sell_short 6=sell_short_exempt 7=undisclosed 8=cross
    9=cross_short
55 Symbol STRING
56 TargetCompID STRING
57 TargetSubID STRING
58 Text STRING
59 TimeInForce CHAR 0=day 1=good_till_cancel 2=at_the_open 3=immediate_or_cancel 4=fill_or_kill
    5=good_till_crossing 6=good_till_date 7=at_the_close
60 TransactTime UTCTIMESTAMP
62 ValidUntilTime UTCTIMESTAMP
63 SettlmntTyp CHAR
64 FutSettDate LOCALMKTDATE
65 SymbolSfx STRING
66 ListID STRING
76 ExecBroker STRING
77 OpenClose CHAR O=open C=close N=none
78 NoAllocs INT
79 AllocAccount STRING
80 AllocShares QTY
81 ProcessCode CHAR
89 Signature DATA
90 SecureDataLen LENGTH
91 SecureData DATA
93 SignatureLength LENGTH
95 RawDataLength LENGTH
96 RawData DATA
97 PossResend BOOLEAN
98 EncryptMethod INT 0=none ...
99 StopPx PRICE
100 ExDestination EXCHANGE
102 CxlRejReason INT 0=too_late 1=unknown_order 2=exchange_option
103 OrdRejReason INT 0=other 1=unknown_symbol 2=exchange_closed 3=over_limit 5=unknown_order 6=duplicate
106 Issuer STRING
107 SecurityDesc STRING
108 HeartBtInt INT
109 ClientID STRING
110 MinQty QTY
111 MaxFloor QTY
112 TestReqID STRING
114 LocateReqd BOOLEAN
115 OnBehalfOfCompID STRING
116 OnBehalfOfSubID STRING
117 QuoteID STRING
120 SettlCurrency CURRENCY
121 ForexReq BOOLEAN
122 OrigSendingTime UTCTIMESTAMP
123 GapFillFlag BOOLEAN
126 ExpireTime UTCTIMESTAMP
128 DeliverToCompID STRING
129 DeliverToSubID STRING
131 QuoteReqID STRING
132 BidPx PRICE
133 OfferPx PRICE
134 BidSize QTY
135 OfferSize QTY
140 PrevClosePx PRICE
141 ResetSeqNumFlag BOOLEAN
142 SenderLocationID STRING
143 TargetLocationID STRING
144 OnBehalfOfLocationID STRING
145 DeliverToLocationID STRING
146 NoRelatedSym INT
150 ExecType CHAR 0=new 1=partial_fill 2=fill 4=cancelled 5=replaced 8=rejected D=restated M=mass_cancel_done
151 LeavesQty QTY
152 CashOrderQty QTY
167 SecurityType STRING OPT=option ...
168 EffectiveTime UTCTIMESTAMP
192 OrderQty2 QTY
193 FutSettDate2 LOCALMKTDATE
200 MaturityMonthYear MONTHYEAR
201 PutOrCall INT 0=put 1=call
202 StrikePrice PRICE
203 CoveredOrUncovered INT
204 CustomerOrFirm INT
205 MaturityDay DAYOFMONTH
206 OptAttribute CHAR
207 SecurityExchange EXCHANGE
210 MaxShow QTY
211 PegDifference PRICEOFFSET
212 XmlDataLen LENGTH
213 XmlData DATA
223 CouponRate FLOAT
231 ContractMultiplier FLOAT
262 MDReqID STRING
263 SubscriptionRequestType CHAR 0=snapshot 1=subscribe 2=unsubscribe ...
264 MarketDepth INT 0=full_book 1=top_of_book ...
265 MDUpdateType INT 0=full_refresh 1=incremental ...
266 AggregatedBook BOOLEAN
267 NoMDEntryTypes INT
268 NoMDEntries INT
269 MDEntryType CHAR 0=bid 1=offer 2=trade ...
270 MDEntryPx PRICE
271 MDEntrySize QTY
278 MDEntryID STRING
279 MDUpdateAction CHAR 0=new 1=change 2=delete
281 MDReqRejReason CHAR 0=unknown_symbol 1=duplicate_request 2=too_many_subscriptions
    4=unsupported_request_type 5=unsupported_depth 6=unsupported_update_type 7=unsupported_aggregation
    8=unsupported_entry_type
293 DefBidSize QTY
294 DefOfferSize QTY
295 NoQuoteEntries INT
296 NoQuoteSets INT
297 QuoteAckStatus INT 0=accepted 5=rejected
299 QuoteEntryID STRING
300 QuoteRejectReason INT 1=unknown_symbol 2=exchange_closed 3=over_limit 7=invalid_spread 8=invalid_price
    9=not_authorized
301 QuoteResponseLevel INT 0=never 1=on_error 2=always
302 QuoteSetID STRING
304 TotQuoteEntries INT
311 UnderlyingSymbol STRING
336 TradingSessionID STRING
347 MessageEncoding STRING
348 EncodedIssuerLen LENGTH
349 EncodedIssuer DATA
350 EncodedSecurityDescLen LENGTH
351 EncodedSecurityDesc DATA
354 EncodedTextLen LENGTH
355 EncodedText DATA
367 QuoteSetValidUntilTime UTCTIMESTAMP
368 QuoteEntryRejectReason INT 1=unknown_symbol 2=exchange_closed 3=over_limit 7=invalid_spread
    8=invalid_price 9=not_authorized
369 LastMsgSeqNumProcessed INT
370 OnBehalfOfSendingTime UTCTIMESTAMP
371 RefTagID INT
372 RefMsgType STRING
373 SessionRejectReason INT 0=invalid_tag 1=required_tag_missing 2=tag_not_for_this_message 3=undefined_tag
    4=tag_without_value 5=value_out_of_range 6=wrong_format 9=comp_id_problem 10=sending_time_problem
    11=invalid_msg_type ...
376 ComplianceID STRING
377 SolicitedFlag BOOLEAN
378 ExecRestatementReason INT 3=repriced 5=quantity_reduced
379 BusinessRejectRefID STRING
380 BusinessRejectReason INT 0=other 1=unknown_id 3=unsupported_message_type ...
383 MaxMessageSize INT
384 NoMsgTypes INT
385 MsgDirection CHAR
386 NoTradingSessions INT
388 DiscretionInst CHAR
389 DiscretionOffset PRICEOFFSET
427 GTBookingInst INT
432 ExpireDate LOCALMKTDATE
434 CxlRejResponseTo CHAR 1=cancel 2=replace
439 ClearingFirm STRING
440 ClearingAccount STRING
553 Username STRING
554 Password STRING
7692 RiskReset STRING S=class F=firm ...
7695 MassCancelID STRING
7696 CancelledOrderCount INT
7700 MassCancelInst STRING
7928 PreventMatch STRING
9303 RoutingInst STRING R=route B=book_only P=post_only ...
9479 DisplayIndicator CHAR V=default P=price_adjust m=multiple_price_adjust R=cancel_back ...
9690 WorkingPrice PRICE
9730 TradeLiquidityIndicator CHAR A=added R=removed X=routed C=opening
"""

FIRST_USER_TAG = 5000
LAST_STANDARD_TAG = 446
LENGTH_OF_DATA = {89: 93, 91: 90, 96: 95, 213: 212, 349: 348, 351: 350, 355: 354}

ANY_TEXT = r"[^\x01]++"
_DECIMAL = r"-?(?:\d{1,12}+(?:\.\d{0,18}+)?|\.\d{1,18}+)", "a plain decimal such as 2.30"
_WHOLE = r"-?\d{1,18}+", "a whole number"
_FORMATS = {
    "AMT": _DECIMAL,
    "BOOLEAN": ("[YN]", "Y or N"),
    "CHAR": (r"[^\x01]", "one character"),
    "DATA": (r"(?s:.+)", "data"),
    "DAYOFMONTH": (r"\d\d?", "a day of the month"),
    "FLOAT": _DECIMAL,
    "INT": _WHOLE,
    "LENGTH": (r"\d{1,9}", "a length"),
    "LOCALMKTDATE": (r"\d{8}", "a date, YYYYMMDD"),
    "MONTHYEAR": (r"\d{6}(?:\d\d)?", "a month, YYYYMM"),
    "PRICE": _DECIMAL,
    "PRICEOFFSET": _DECIMAL,
    "QTY": _DECIMAL,
    "UTCTIMESTAMP": (r"\d{8}-\d\d:\d\d:\d\d(?:\.\d{1,12}+)?", "a UTC time, YYYYMMDD-HH:MM:SS.sss"),
}


class Field(NamedTuple):
    tag: int
    name: str
    type: str
    values: dict[str, str]
    closed: bool  # no value outside `values` is good FIX
    pattern: str
    format: str  # the pattern in words


def _field(line: str) -> Field:
    tag, name, kind, *listed = line.split()
    values = dict(each.replace("_", " ").split("=") for each in listed if each != "...")
    closed = bool(listed) and listed[-1] != "..."
    return Field(int(tag), name, kind, values, closed, *_FORMATS.get(kind, (ANY_TEXT, "text")))


FIELDS = {field.tag: field for field in map(_field, _TABLE.replace("\n ", " ").strip().splitlines())}


def label(tag: int) -> str:
    """How a message to the user names a field: `Price (44)`."""
    return f"{FIELDS[tag].name} ({tag})" if tag in FIELDS else f"tag {tag}"
