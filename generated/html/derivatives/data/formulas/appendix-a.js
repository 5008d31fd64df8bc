Store.receive("formulas/appendix-a", {
formulas: [
{"name":"_appendix_a.months","from":"2008-09-05","html":"<div class=\"definition\">\n<div class=\"math\" tabindex=\"0\"><math display=\"block\"><mrow class=\"wrap\"><mrow><mi mathvariant=\"normal\">months</mi><mo stretchy=\"false\">(</mo><mi>spot</mi><mo stretchy=\"false\">)</mo></mrow><mrow class=\"hang\"><mo lspace=\".25em\" rspace=\".25em\">=</mo><mrow class=\"drop\"><mrow><mi mathvariant=\"normal\">_methods.run_then_cycle</mi><mo stretchy=\"false\">(</mo></mrow><mrow><mi>spot</mi><mo>,</mo><mi>run</mi><mo>,</mo><mi>cycle</mi><mo>,</mo><mi>period</mi><mo stretchy=\"false\">)</mo></mrow></mrow></mrow></mrow></math></div>\n\n\n<p class=\"legend\">Inputs</p>\n<dl class=\"inputs\">\n<dt><var>spot</var></dt><dd> <span class=\"kind\">a month</span></dd>\n</dl>\n\n<p class=\"legend\">Result</p><p>A list, each a month.</p>\n\n</div>\n"}
],
});
