// Units of measure, which people put in a row under the header, or after each number.

const bracketed = /^([([].*[)\]]|units?:?|[-–—%‰°$€£¥#])$/i;
const unitSymbol =
  /^([kMGmµμunpcdh]?(m|g|s|l|L|Hz|V|A|W|Wh|J|N|Pa|mol|M|B|bar|cal|Ω|T|eV)|[°º]?[CFK]|deg ?[CF]?|h|d|t|[12%$€£]|(sec|min|hr|hour|day|week|month|yr|year|second|minute|lb|ft|mi|mile|met(er|re)|gram|count|point)s?|in|oz|mph|mpg|hp|rpm|bpm|ppm|ppb|psi|dB|mmHg|rad|pcs|USD|EUR|GBP|a\.u\.)(\^?-?[23²³])?$/;

const unitName =
  /^(celsius|fahrenheit|kelvin|percent|(degree|radian|volt|amp|watt|joule|newton|dollar|euro|pound|tonne|ton|unit|(kilo|centi|milli)?(gram|met(er|re)|lit(er|re)|second)|minute|hour|day|year)s?)$/i;

/** Whether text is a unit, such as `kg`, `m/s²` or anything in brackets. */
export function isUnit(cell: string): boolean {
  return (
    bracketed.test(cell) ||
    cell.split(/[/·* ]/).every((part) => unitSymbol.test(part) || unitName.test(part))
  );
}
