"""What can be measured of a page's looks. Each function returns the faults that it finds."""

import re

from pdf import UNFOLD

CLIPPED = """() => {
    const column = document.querySelector('article').getBoundingClientRect();
    const faults = [];
    for (const one of document.querySelectorAll('article :is(mjx-math, table)')) {
        const box = one.getBoundingClientRect();
        const frame = one.tagName === 'TABLE' ? one.parentElement : one.closest('div.math');
        const right = Math.min(column.right, frame?.getBoundingClientRect().right ?? Infinity);
        const scrolls = one.tagName === 'TABLE' && one.scrollWidth > one.clientWidth + 1;
        if (box.width && (box.right > right + 1 || scrolls)) {
            const name = one.closest('.numbered')?.id ?? (one.parentElement.textContent || one.textContent);
            faults.push(`${one.tagName} is ${Math.round(box.right - right)} px too wide: ${name.slice(0, 70)}`);
        }
    }
    return faults;
}"""
FAINT = """() => {
    const parts = color => color.match(/[\\d.]+/g).map(Number);
    const light = color => parts(color).slice(0, 3).map(one => one / 255)
        .map(one => one <= 0.04045 ? one / 12.92 : ((one + 0.055) / 1.055) ** 2.4)
        .reduce((sum, one, i) => sum + one * [0.2126, 0.7152, 0.0722][i], 0);
    const behind = one => {
        const color = getComputedStyle(one).backgroundColor;
        if ((parts(color)[3] ?? 1) > 0.5) return color;
        return one.parentElement ? behind(one.parentElement) : 'rgb(255,255,255)';
    };
    const faults = new Set();
    for (const one of document.querySelectorAll('article *:not(pre *, svg *, mjx-container *, script, style)')) {
        const words = [...one.childNodes].filter(node => node.nodeType === 3).map(node => node.data).join('').trim();
        if (!words || !one.checkVisibility({visibilityProperty: true})) continue;
        const [low, high] = [getComputedStyle(one).color, behind(one)].map(light).sort((a, b) => a - b);
        const contrast = (high + 0.05) / (low + 0.05);
        if (contrast < 4.5) faults.add(`${one.tagName}.${one.className} has a contrast of ${contrast.toFixed(1)}`);
    }
    return [...faults];
}"""
PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, script, style, mjx-container, dt.sig').forEach(node => node.remove());
    copy.querySelectorAll('td, th, p, span, div, sub').forEach(node => node.after(' '));
    return copy.textContent;
}"""
RAW = r"\$|\{eval\}|\{eq\}|:::|\\[a-z]{3,}|\bnan\b|\de[-+]\d+|\b[^\W\d_]+_\w+"


def settle(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.wait_for_function(f"document.documentElement.dataset.fitted === '{width}'")
    page.evaluate(UNFOLD)


def clipped(page, width):
    settle(page, width)
    too_wide = page.evaluate("document.documentElement.scrollWidth") > width
    return page.evaluate(CLIPPED) + ["the page scrolls sideways"] * too_wide


def faint(page, theme):
    page.add_style_tag(content="* {transition: none !important}")
    page.evaluate("theme => Object.assign(document.documentElement.dataset, {theme, mode: theme})", theme)
    return page.evaluate(FAINT)


def raw(page):
    return re.findall(RAW, page.evaluate(PROSE))
