module counter(input clk, input enable);
  reg [3:0] count = 0;
  reg [3:0] seen [0:3];
  always @(posedge clk) if (enable) begin
    count <= count == 9 ? 0 : count + 1;
    seen[count[1:0]] <= count;
  end
  always @* assert (count < `BOUND);
endmodule
