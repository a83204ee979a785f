import { invalidInput } from '@dro/backend/internal';
import { SaxesParser } from 'saxes';

/** An element's attributes. */
export type Attributes = Record<string, string | undefined>;

/** What to do at the start of each element, and at its end, given the text of its last stretch. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

/** Walks a document. Names lose their namespace prefix; external entities are never fetched. */
export function walkXml(document: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('error', (error) => {
    throw invalidInput(`The XML is damaged or cut short, at ${error.message}`);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    visitor.open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    visitor.close?.(local(name), text);
    text = '';
  });
  parser.write(document.trimStart()).close();
}
