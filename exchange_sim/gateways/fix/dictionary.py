"""The dialect as a QuickFIX data dictionary."""

from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from exchange_sim.gateways.fix.fields import FIELDS
from exchange_sim.gateways.fix.messages import HEADER, MESSAGES, TRAILER, Members

SHIPPED = Path(__file__).with_name("FIX42-exchange-sim.xml")


def quickfix_dictionary() -> str:
    root = Element("fix", type="FIX", major="4", minor="2", servicepack="0")
    root.append(ElementTree.Comment(" Printed by `exchange-sim dictionary`. "))
    _add_members(SubElement(root, "header"), HEADER)
    messages = SubElement(root, "messages")
    for kind, each in MESSAGES.items():
        message = SubElement(
            messages, "message", name=each.name, msgtype=kind, msgcat="admin" if each.admin else "app"
        )
        _add_members(message, each.members)
    _add_members(SubElement(root, "trailer"), TRAILER)
    SubElement(root, "components")
    fields = SubElement(root, "fields")
    for field in FIELDS.values():
        element = SubElement(fields, "field", number=str(field.tag), name=field.name, type=field.type)
        for value, meaning in field.values.items() if field.closed else ():
            SubElement(element, "value", enum=value, description=meaning.upper().replace(" ", "_"))
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def _add_members(parent: Element, members: Members) -> None:
    for tag, member in members.items():
        kind = "group" if member.entry else "field"
        element = SubElement(parent, kind, name=FIELDS[tag].name, required="Y" if member.required else "N")
        _add_members(element, member.entry or {})
