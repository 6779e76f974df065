// Axes, features, languages and the command, at desktop and phone width.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";

import {
  DESKTOP,
  PHONE,
  chooseFont,
  fixtures,
  fontPath,
  labels,
  names,
  screenshot,
  textOf,
  visit,
} from "./site.js";

/** Runs the command that the page shows, and gives its glyphs as the page would describe them. */
async function runCommand(page) {
  const env = { PATH: [dirname(fixtures.command), process.env.PATH].join(delimiter) };
  const command = `${await textOf(page, "#command")} --output-format=json`;
  const glyphs = JSON.parse(execFileSync("sh", ["-c", command], { cwd: fixtures.folder, env }));
  return glyphs.map(
    ({ g, cl, ax, ay, dx, dy }) =>
      `${g} · advance ${ax}, ${ay} · offset ${dx}, ${dy} · cluster ${cl}`,
  );
}

/** What the page says of each glyph of the chosen run, as the arrow keys reach them. */
function describeRun(page) {
  return page.locator("#picture").evaluate((picture) => {
    const press = (key) => picture.dispatchEvent(new KeyboardEvent("keydown", { key }));
    return Array.from(picture.querySelectorAll(".inspected"), (_, index) => {
      if (index > 0) press("ArrowRight");
      const details = document.querySelector("#details").textContent;
      return details.replace(/ · glyph \d+/, "").replace(/ “[^]*/, "");
    });
  });
}

async function assertPictureIsOnScreen(page) {
  const { y, height } = await page.locator("#picture").boundingBox();
  assert.ok(y >= 0 && y + height <= page.viewportSize().height, `it is at ${y}`);
}

test("an axis has exact values, which can be typed, dragged and reset", async () => {
  const page = await visit({ font: "first-build.ttf", text: "bb" });
  const [slider, box] = [page.locator("input[name=wdth]"), page.getByLabel("wdth value")];
  const values = async () => [
    await slider.inputValue(),
    await box.inputValue(),
    /wdth=(.*)/.exec(await textOf(page, "#command"))?.[1],
  ];
  assert.deepEqual(await values(), ["100", "100", undefined]);
  await slider.press("Home");
  assert.deepEqual(await values(), ["62.5", "62.5", "62.5"]);
  await slider.press("ArrowRight");
  assert.deepEqual(await values(), ["63.1", "63.1", "63.1"]);
  await box.clear();
  await box.pressSequentially("112.25");
  assert.deepEqual(await values(), ["112.25", "112.25", "112.25"]);
  assert.match(await textOf(page, "#details"), /advance 549, 0/);
  await box.fill("900");
  await box.blur();
  assert.deepEqual(await values(), ["125", "125", "125"]);
  await page.locator("#instance").selectOption({ index: 1 });
  assert.deepEqual(await values(), ["87.5", "87.5", "87.5"]);
  await page.getByLabel("Reset wdth").click();
  assert.deepEqual(await values(), ["100", "100", undefined]);
});

test("the picture and the step stay when the last feature is switched", async () => {
  for (const viewport of [DESKTOP, PHONE, { width: 900, height: 500 }]) {
    const page = await visit({ font: "Inter.var.ttf", text: "AV 10", viewport });
    await page.locator("#steps label", { hasText: "advances" }).click();
    const last = page.locator("#features select").last();
    await last.scrollIntoViewIfNeeded();
    await last.selectOption("on");
    assert.match(await textOf(page, "#steps"), /zero/);
    assert.equal(await textOf(page, "#steps label:has(:checked)"), "advances");
    await assertPictureIsOnScreen(page);
  }
});

test("a step that stops changing the run is said to, and comes back", async () => {
  const page = await visit({ text: "fi" });
  await page.locator("#steps label", { hasText: "liga" }).click();
  await page.locator("select[name=liga]").selectOption("off");
  assert.match(await textOf(page, "#showing"), /^The result.*not changed by GSUB lookup 18/);
  await page.locator("select[name=liga]").selectOption("default");
  assert.match(await textOf(page, "#showing"), /^After GSUB lookup 18/);
});

test("on a phone, dragging an axis moves neither the picture nor the slider", async () => {
  const page = await visit({ font: "Inter.var.ttf", text: "Waffles, AVA", viewport: PHONE });
  await page.locator("#steps input").first().check();
  const slider = page.locator("input[name=wght]");
  await slider.evaluate((own) => own.scrollIntoView({ block: "start" }));
  const [box, regular] = [await slider.boundingBox(), await page.locator("#symbols").innerHTML()];
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y + box.height / 2, { steps: 4 });
  await page.mouse.up();
  assert.equal(await page.getByLabel("wght value").inputValue(), "900");
  assert.notEqual(await page.locator("#symbols").innerHTML(), regular);
  assert.deepEqual(await slider.boundingBox(), box);
  assert.equal(await textOf(page, "#showing"), "After character map");
  await assertPictureIsOnScreen(page);
  await screenshot(page, "phone-axis");
});

test("a required feature is called required", async () => {
  const page = await visit({ font: "selection.font", text: "b" });
  await page.locator("#language").selectOption("TRK");
  await page.locator("select[name=test]").selectOption("off");
  assert.deepEqual(await names(page), ["b.required"]);
  assert.match(await textOf(page, "#facts"), /feature test: required/);

  // This tag starts with a space.
  await chooseFont(page, "DejaVuSans.ttf");
  await page.locator("#text").fill("ߒߞߏ");
  await page.locator("select[name=' RQD']").selectOption("on");
  assert.match(await textOf(page, "#facts"), /RQD: required/);
});

test("each language in the list selects its own language system", async () => {
  const page = await visit({ font: "languages.ttf", text: "a" });
  const tags = ["DHV", "DIV", "MAL", "MLR", "MOL", "Q1", "ROM", "XYZ"];
  const options = (await labels(page, "#language option")).slice(1);
  assert.deepEqual(
    options.map((label) => label.split(" ")[0]),
    tags,
  );
  assert.doesNotMatch(options.join(), /hbot/);
  for (const tag of tags) {
    await page.locator("#language").selectOption(tag);
    assert.match(await textOf(page, "#facts"), new RegExp(`system latn/${tag}`));
  }
});

test("the first command runs as it is, and can be copied", async () => {
  const page = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  assert.deepEqual(await describeRun(page), await runCommand(page));
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(copied, "aksara shape --bot --text='Official waffles, AVA '");
});

test("the command gives the glyphs, clusters and numbers of every run", async () => {
  const page = await visit();
  await page.locator("#text").fill("😀 it's 😀fi $x\nبَ\u200D 12 (б)\n-\u0301");
  await page.locator("select[name=' RQD']").selectOption("on");
  await page.locator("select[name=liga]").selectOption("off");
  await page.locator("#language").selectOption("SRB");
  const assertRunsAgree = async () => {
    for (const run of (await page.locator("#runs input").all()).reverse()) {
      await run.evaluate((own) => Object.assign(own, { checked: false }).click());
      assert.deepEqual(await describeRun(page), await runCommand(page));
    }
  };
  await assertRunsAgree();

  const name = "it's Inter.ttf";
  copyFileSync(fontPath("Inter.var.ttf"), join(fixtures.folder, name));
  await page.locator("#file").setInputFiles(join(fixtures.folder, name));
  await page.getByLabel("wght value").fill("612.5");
  await page.locator("#text").fill("AV q́");
  await page.locator("#direction").selectOption("upright");
  await assertRunsAgree();
});

test("no label is clipped, and nothing is wider than the window", async () => {
  for (const [width, viewport] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
    const page = await visit({ viewport });
    await screenshot(page, width, { fullPage: true });
    for (const font of ["NotoSansCJK-Regular.ttc", "Inter.var.ttf"]) {
      await page.locator("#file").setInputFiles(fontPath(font));
      await page.locator("#font-name", { hasText: font }).waitFor();
      const clipped = await page.evaluate(() => {
        const isSqueezed = (select) => {
          const { width } = select.getBoundingClientRect();
          select.style.cssText = "flex: none; max-width: none";
          return select.getBoundingClientRect().width > width + 1;
        };
        const overflows = (own) => own.clientWidth > 0 && own.scrollWidth > own.clientWidth + 1;
        return [
          ...[...document.querySelectorAll("html, section, label, bdi, button, p")].filter(
            overflows,
          ),
          ...[...document.querySelectorAll("select")].filter(isSqueezed),
        ].map((own) => own.outerHTML.slice(0, 80));
      });
      assert.deepEqual(clipped, [], `${font} on a ${width}`);
    }
  }
});

test("the keyboard reaches each glyph, run and step", async () => {
  const page = await visit({ text: "aسَلام" });
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  assert.match(await textOf(page, "#details"), /cluster 4 “م”/);
  assert.match(await textOf(page, "#runs label:has(:checked)"), /^Arab rtl/);
  await page.keyboard.press("ArrowRight");
  assert.match(await textOf(page, "#details"), /cluster 2 “لا”/);
  await page.locator("#steps :checked").press("ArrowDown");
  assert.equal((await names(page)).length, 6);
});
