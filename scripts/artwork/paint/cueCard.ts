import { centre, type Context, fillRounded, gradient, raised, type Rect, strokeLine } from '../canvas';
import { letter } from './lettering';

const PRINT = '#26262a';

/** A paper checklist, taped up a little askew. Each step is a switch and its position. */
export function cueCard(ctx: Context, rect: Rect, title: string, steps: [item: string, setting: string][]): void {
  const [left, top] = [-rect.width / 2, -rect.height / 2];
  ctx.save();
  ctx.translate(...centre(rect));
  ctx.rotate(0.025);
  const paper = gradient(ctx, [left, top], [-left, -top], ['#e9e2cb', '#cfc6aa']);
  raised(ctx, 2, () => fillRounded(ctx, { ...rect, x: left, y: top }, 3, paper));
  letter(ctx, title, [0, top + 18], { bold: true, color: '#a3281c' });
  strokeLine(
    ctx,
    [
      [left + 8, top + 28],
      [-left - 8, top + 28],
    ],
    1,
    PRINT,
  );
  steps.forEach(([item, setting], index) => {
    const y = top + 40 + index * 15;
    const style = { size: 10, spacing: 0.2, color: PRINT };
    letter(ctx, item, [left + 8, y], { ...style, anchor: 0 });
    letter(ctx, setting, [-left - 8, y], { ...style, anchor: 1, bold: true });
  });
  ctx.rotate(-0.07);
  fillRounded(ctx, { x: -20, y: top - 8, width: 46, height: 15 }, 1, 'rgba(168, 172, 172, 0.88)');
  ctx.restore();
}
