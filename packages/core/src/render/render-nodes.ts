import { attempt, chain, isPromise, type MaybePromise } from '../chain.ts';
import type { MarkNode, Node } from '../compile/nodes.ts';
import { locate } from '../diagnostics/error.ts';
import { overLimit } from '../diagnostics/messages.ts';
import { rewrite } from './attributes.ts';
import { type Frame, frameWithin, where } from './frame.ts';
import { printMark } from './print.ts';
import { isUnaffected, runTag } from './run-tag.ts';

type ActiveNode = Exclude<Node, string>;

function renderMark(mark: MarkNode, frame: Frame): MaybePromise<string> {
  const { absorb } = mark;
  if (absorb === undefined) return printMark(mark, frame);
  return chain(printMark(mark, frame), (text) => {
    let start = 0;
    while (text[start] === absorb) start++;
    return text.slice(start);
  });
}

function renderNode(node: ActiveNode, frame: Frame): MaybePromise<string> {
  switch (node.type) {
    case 'tag':
      return isUnaffected(node, frame) ? node.source.xdoMarkup : runTag(node, frame);
    case 'end':
      return frame.render.endTags?.get(node.name)?.pop() ?? node.source;
    case 'mark':
      return renderMark(node, frame);
    case 'enclosed': {
      const inRawText = node.inRawText || frame.inRawText;
      return renderMark(node.mark, frameWithin(frame, { inRawText, inSvg: node.inSvg || frame.inSvg }));
    }
    default:
      return chain(node.pieces ? renderNodes(node.pieces, frame) : node.value, (value) => rewrite(node, value, frame));
  }
}

/** Gives an error the place of the node that met it. */
export function failAt(thrown: unknown, node: ActiveNode, frame: Frame): never {
  const { limits } = frame.render.core.settings;
  const cause = (thrown as { cause?: unknown } | undefined)?.cause ?? thrown;
  // With the limits raised, the runtime's own come first.
  const overflow = (cause as Error | undefined)?.name === 'RangeError' ? (cause as Error).message : '';
  const limit = /call stack/.test(overflow) ? 'depth' : /string length/.test(overflow) ? 'outputSize' : undefined;
  const offset = node.type === 'end' ? 0 : node.type === 'enclosed' ? node.mark.start : node.start;
  throw locate(limit ? overLimit(limit, limits) : thrown, where(frame, offset));
}

function append(output: string, text: string, frame: Frame): string {
  const { limits } = frame.render.core.settings;
  if (output.length + text.length > limits.outputSize) throw overLimit('outputSize', limits);
  return output + text;
}

/** Renders nodes in order. It awaits nothing until one of them gives a promise. */
export function renderNodes(nodes: readonly Node[], frame: Frame): MaybePromise<string> {
  const { limits } = frame.render.core.settings;
  let output = '';
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (typeof node === 'string') {
      output += node;
      continue;
    }
    try {
      const result = renderNode(node, frame);
      if (typeof result !== 'string') return finishNodes(nodes, index, frame, output, result);
      output += result;
      if (output.length > limits.outputSize) throw overLimit('outputSize', limits);
    } catch (error) {
      failAt(error, node, frame);
    }
  }
  return output;
}

async function finishNodes(
  nodes: readonly Node[],
  from: number,
  frame: Frame,
  start: string,
  pending: Promise<string>,
): Promise<string> {
  let output = start;
  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (typeof node === 'string') {
      output += node;
      continue;
    }
    const step = attempt(
      () => chain(index === from ? pending : renderNode(node, frame), (text) => append(output, text, frame)),
      (error) => failAt(error, node, frame),
    );
    output = isPromise(step) ? await step : step;
  }
  return output;
}
