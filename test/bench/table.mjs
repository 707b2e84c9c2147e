// Prints Markdown tables. NaN stands for a run whose answer is off.

export const figure = (value) => (Number.isNaN(value) ? 'wrong answer' : Number(value.toPrecision(3)));
export const ratio = (value) => (Number.isNaN(value) ? '–' : `${value.toFixed(1)}×`);
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function printTitles(...titles) {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}
