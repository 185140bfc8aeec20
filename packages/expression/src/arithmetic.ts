import { Value } from '@xdo/sourcer';
import { type Data, isList } from './data.ts';
import { Fault, type Operation } from './syntax.ts';
import { isRequestText, toNumber, toText } from './values.ts';

function placesOf(number: number): number {
  const [, fraction = '', exponent = 0] = /(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(number)) ?? [];
  return Math.min(Math.max(fraction.length - Number(exponent), 0), 100);
}

/** Without the noise of binary fractions, so that `0.1 + 0.2` is `0.3`. */
function compute(operator: string, left: number, right: number): number {
  const isProduct = operator === '*' || operator === '/';
  const product = operator === '*' ? left * right : left / right;
  const result = isProduct ? product : operator === '+' ? left + right : operator === '-' ? left - right : left % right;
  if (Number.isInteger(result)) return result;
  if (isProduct) return Number(result.toPrecision(15));
  const rounded = Number(result.toFixed(Math.max(placesOf(left), placesOf(right))));
  return operator === '%' ? rounded % right : rounded;
}

function operand(data: Data | undefined, { operator, at, left, right }: Operation, side: 'left' | 'right'): number {
  const number = toNumber(data);
  if (number !== undefined) return number;
  const term = side === 'left' ? left : right;
  const text = toText(data);
  const shown =
    text === undefined ? (isList(data) ? 'a list' : 'a record') : text === '' ? 'empty' : `"${text.slice(0, 40)}"`;
  const advice = operator === '+' && text ? " To join texts, write [a, b] | join('')." : '';
  const subject = term.type === 'name' ? `"${term.name}"` : `its ${side} side`;
  throw new Fault(`"${operator}" needs numbers, but ${subject} is ${shown}.${advice}`, at);
}

export function calculate(operation: Operation, left: Data | undefined, right: Data | undefined): Data {
  const { operator, at } = operation;
  const [first, second] = [operand(left, operation, 'left'), operand(right, operation, 'right')];
  if (second === 0 && (operator === '/' || operator === '%')) throw new Fault('This divides by zero.', at);
  const result = compute(operator, first, second);
  if (!Number.isFinite(result)) throw new Fault('The result is too large for a number.', at);
  return isRequestText(left) || isRequestText(right) ? Value.request(String(result)) : result || 0;
}
