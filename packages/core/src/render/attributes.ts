import { Value, type ValuePart } from '@xdo/sourcer';
import { chain, chainEach, type MaybePromise } from '../base/chain.ts';
import { decodeEntities } from '../base/escape.ts';
import { overLimit } from '../base/messages.ts';
import type { TagNode } from '../compile/nodes.ts';
import type { AttributeNode } from '../scan/nodes.ts';
import { markupPart } from './fill.ts';
import { type Frame, where } from './frame.ts';
import { evaluateMark, printFilled, unfence } from './print.ts';
import { renderNodes } from './render-nodes.ts';

/** An attribute for one use of its tag. */
export interface FilledAttribute {
  /** Markup, as it goes between the quotes. */
  readonly printed: string;
  /** Only if it has marks. */
  readonly value: Value | undefined;
  /** Only if its name has marks. */
  readonly printedName: string | undefined;
}

export function rewrite(attribute: AttributeNode, value: string, frame: Frame): MaybePromise<string> {
  let result: MaybePromise<string> = value;
  for (const rewriter of attribute.rewriters) result = chain(result, (current) => rewriter(current, frame.page));
  const { observer } = frame.render.job;
  if (!observer) return result;
  return chain(result, (final) => {
    observer.attribute(attribute.name, final, where(frame, attribute.start));
    return final;
  });
}

function fillMarks(
  attribute: AttributeNode,
  frame: Frame,
): MaybePromise<{ printed: string; value: Value | undefined }> {
  if (!attribute.pieces) return { printed: attribute.value, value: undefined };
  let printed = '';
  const runs = chainEach(attribute.pieces, (piece): MaybePromise<ValuePart[]> => {
    if (typeof piece === 'string') {
      printed += piece;
      return [markupPart(decodeEntities(piece))];
    }
    return chain(evaluateMark(piece, frame), (parts) => {
      printed += printFilled(parts, frame, piece.start);
      const { limits } = frame.render.host.settings;
      if (printed.length > limits.outputSize) throw overLimit('outputSize', limits);
      return parts;
    });
  });
  return chain(runs, (parts) => ({ printed, value: new Value(parts.flat()) }));
}

/** Fills and rewrites the attributes of a tag, in the order of `attributeNodes`. */
export function fillAttributes(node: TagNode, frame: Frame): MaybePromise<FilledAttribute[]> {
  return chainEach(node.attributeNodes, (attribute) =>
    chain(attribute.namePieces && renderNodes(attribute.namePieces, frame), (printedName) =>
      chain(fillMarks(attribute, frame), ({ printed, value }) =>
        chain(rewrite(attribute, printed, frame), (final) => ({
          printed: final,
          // A rewriter works on the printed form, so what it has changed can only be passed on as that.
          value: value && final !== printed ? new Value(unfence(final)) : value,
          printedName,
        })),
      ),
    ),
  );
}
